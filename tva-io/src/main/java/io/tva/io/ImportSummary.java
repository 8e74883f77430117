package io.tva.io;

import io.tva.engine.time.Micros;
import io.tva.io.history.Tally;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** What an import stored, or what a dry run would have stored. */
public final class ImportSummary {
    private final Tally tally;
    private final long skippedRows;
    private final List<String> warnings;
    private final List<String> interpretation;

    ImportSummary(Tally tally, long skippedRows, List<String> warnings, List<String> interpretation) {
        this.tally = tally;
        this.skippedRows = skippedRows;
        this.warnings = List.copyOf(warnings);
        this.interpretation = List.copyOf(interpretation);
    }

    /** The number of vertices created, including those that only an edge named. */
    public long vertices() {
        return tally.verticesCreated();
    }

    /** The number of edges created. */
    public long edges() {
        return tally.edgesCreated();
    }

    /** The number of rows that updated an element that already existed. */
    public long updates() {
        return tally.updates();
    }

    /** The number of elements to which the input gave an end. */
    public long ends() {
        return tally.ends();
    }

    /** The number of versions added to the graph. */
    public long versions() {
        return tally.versions();
    }

    /** The number of bad rows left out; see {@link TvaImport#skipBadRows}. */
    public long skippedRows() {
        return skippedRows;
    }

    /** The number of rows left out because the graph already had them; see {@link TvaImport#known}. */
    public long knownRows() {
        return tally.known();
    }

    /** The number of rows from before the last commit, which were stored as corrections. */
    public long lateRows() {
        return tally.late();
    }

    /** The time of the earliest row, or empty if there were no rows. */
    public Optional<Instant> firstTime() {
        return instant(tally.firstTime());
    }

    /** The time of the latest row or end, or empty if there were no rows. */
    public Optional<Instant> lastTime() {
        return instant(tally.lastTime());
    }

    /** Guesses that the import made, and surprises in the input. Each was also logged through SLF4J. */
    public List<String> warnings() {
        return warnings;
    }

    /** Lines for people that say how each file and column was read. Their wording may change between releases. */
    public List<String> interpretation() {
        return interpretation;
    }

    private Optional<Instant> instant(long micros) {
        return tally.rows() == 0
                ? Optional.empty()
                : Optional.of(Micros.toDateTime(micros).toInstant());
    }

    /** The counts in words, such as "3 vertices and 2 edges in 2 versions". */
    @Override
    public String toString() {
        return tally.describe();
    }
}
