package io.tva.io.history;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Events in order of time. */
public interface Events {
    /** The next event, or null after the last. */
    @Nullable
    Event next() throws IOException;
}
