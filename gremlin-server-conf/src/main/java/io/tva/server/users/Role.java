package io.tva.server.users;

import java.util.Locale;

/** What a login may do. */
public enum Role {
    READER,
    WRITER;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
