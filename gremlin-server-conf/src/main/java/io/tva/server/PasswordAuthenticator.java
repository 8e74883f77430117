package io.tva.server;

import io.tva.server.users.Login;
import io.tva.server.users.UserFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticationException;
import org.apache.tinkerpop.gremlin.server.auth.SimpleAuthenticator;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A value for the {@code authenticator} setting, with {@code config: {users: FILE}}. It checks passwords against the file that
 * {@code tva user} keeps. The file is read at each login, so a change needs no restart.
 */
public final class PasswordAuthenticator extends SimpleAuthenticator {
    private @Nullable UserFile users;

    @Override
    public void setup(@Nullable Map<String, Object> config) {
        if (config == null || !(config.get("users") instanceof String name)) {
            throw new IllegalArgumentException("PasswordAuthenticator needs config: {users: FILE}");
        }
        UserFile file = new UserFile(Path.of(name));
        try {
            if (file.names().isEmpty()) {
                throw new IllegalArgumentException(
                        "There are no users in " + name + "; add one with: tva user add " + name + " NAME");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        users = file;
    }

    @Override
    public AuthenticatedUser authenticate(Map<String, String> credentials) throws AuthenticationException {
        String name = credentials.getOrDefault("username", "");
        try {
            Login login = users == null ? null : users.logIn(name, credentials.getOrDefault("password", ""));
            if (login != null) {
                return login;
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(PasswordAuthenticator.class).error("Nobody can log in: {}", e.toString());
            throw new AuthenticationException("The server cannot read its users", e);
        }
        throw new AuthenticationException("The user name or the password is wrong");
    }
}
