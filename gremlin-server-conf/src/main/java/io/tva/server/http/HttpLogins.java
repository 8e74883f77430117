package io.tva.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.server.guard.Refused;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.StringUtils;
import org.apache.tinkerpop.gremlin.groovy.jsr223.dsl.credential.CredentialGraphTokens;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.auth.AllowAllAuthenticator;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticationException;
import org.apache.tinkerpop.gremlin.server.auth.Authenticator;
import org.apache.tinkerpop.gremlin.server.authz.AuthorizationException;
import org.apache.tinkerpop.gremlin.server.authz.Authorizer;
import org.apache.tinkerpop.gremlin.server.handler.SaslAuthenticationHandler;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/** Applies the server's authenticator and authorizer to HTTP, whose clients log in by Basic authentication. */
public final class HttpLogins {
    private static final String BASIC = "Basic ";

    private final Authenticator authenticator;
    private final @Nullable Authorizer authorizer;
    private final boolean hasOwnHandler;

    public HttpLogins(Authenticator authenticator, @Nullable Authorizer authorizer, Settings settings) {
        this.authenticator = authenticator;
        this.authorizer = authorizer;
        String handler = settings.authentication.authenticationHandler;
        hasOwnHandler = handler != null && !handler.startsWith(SaslAuthenticationHandler.class.getPackageName() + ".");
    }

    /** As on WebSocket, any authenticator but the default one is asked. */
    boolean areRequired() {
        return authenticator.getClass() != AllowAllAuthenticator.class;
    }

    /** Slow, as a check of a password is meant to be. */
    AuthenticatedUser logIn(@Nullable String authorization, String address) {
        if (hasOwnHandler) {
            // Going round that handler would skip whatever it checks.
            throw new Refused(
                    ResponseStatusCode.FORBIDDEN, "This server's authenticationHandler serves only WebSocket");
        }
        if (authorization == null || !authorization.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
            throw unauthorized("This server asks for a user name and a password, by Basic authentication");
        }
        try {
            String pair = new String(
                    Base64.getDecoder()
                            .decode(authorization.substring(BASIC.length()).strip()),
                    UTF_8);
            return authenticator.authenticate(Map.of(
                    CredentialGraphTokens.PROPERTY_USERNAME,
                    StringUtils.substringBefore(pair, ':'),
                    CredentialGraphTokens.PROPERTY_PASSWORD,
                    StringUtils.substringAfter(pair, ':'),
                    "address",
                    address.replaceFirst("^/", "")));
        } catch (AuthenticationException | RuntimeException e) {
            throw unauthorized("The user name or the password is wrong");
        }
    }

    /** Returns the request as the authorizer lets it run. */
    RequestMessage authorize(@Nullable AuthenticatedUser login, RequestMessage request) {
        if (authorizer == null) {
            return request;
        }
        AuthenticatedUser user = Objects.requireNonNullElse(login, AuthenticatedUser.ANONYMOUS_USER);
        try {
            if (request.getArgs().get(Tokens.ARGS_GREMLIN) instanceof Bytecode bytecode) {
                Map<String, String> aliases = request.getArgOrDefault(Tokens.ARGS_ALIASES, Map.of("g", "g"));
                return RequestMessage.from(request)
                        .addArg(Tokens.ARGS_GREMLIN, authorizer.authorize(user, bytecode, aliases))
                        .create();
            }
            authorizer.authorize(user, request);
            return request;
        } catch (AuthorizationException e) {
            throw new Refused(ResponseStatusCode.FORBIDDEN, "Failed to authorize: " + e.getMessage());
        }
    }

    private static Refused unauthorized(String reason) {
        return new Refused(ResponseStatusCode.UNAUTHORIZED, reason);
    }
}
