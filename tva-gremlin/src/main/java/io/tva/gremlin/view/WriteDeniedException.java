package io.tva.gremlin.view;

import org.jspecify.annotations.Nullable;

/** A read-only {@link Caller} tried to change something. Nothing was changed. */
public final class WriteDeniedException extends IllegalStateException {
    WriteDeniedException(@Nullable String login) {
        super((login == null ? "This request" : "This request by '" + login + "'")
                + " is read-only, and cannot change the graph. Writing needs a user with the writer role, on a server"
                + " that was not started with --read-only");
    }
}
