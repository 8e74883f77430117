package io.tva.engine.log;

import java.io.IOException;

/**
 * Takes a log's entries somewhere else, before the log writes them. So the log never holds an entry that the other place
 * lacks. Calls come one at a time, in the log's order, and the log fails if one throws.
 */
public interface Shipper {
    Shipper NONE = (after, unit, entries) -> {};

    /** What is shipped in one call, all or nothing. */
    enum Unit {
        /** Commits that merely came at the same time, or none. */
        GROUP,
        /** Commits of which no reader may see some without the others. */
        BATCH,
        /** One directive. */
        DIRECTIVE
    }

    void ship(LogPoint after, Unit unit, LogFiles.Source entries) throws IOException;
}
