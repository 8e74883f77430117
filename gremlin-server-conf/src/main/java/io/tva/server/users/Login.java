package io.tva.server.users;

import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;

/** A user whose password was right, with the role that the user had then. */
public final class Login extends AuthenticatedUser {
    private final Role role;

    public Login(String name, Role role) {
        super(name);
        this.role = role;
    }

    public Role role() {
        return role;
    }
}
