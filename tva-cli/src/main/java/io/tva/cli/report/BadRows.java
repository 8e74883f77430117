package io.tva.cli.report;

import java.io.PrintWriter;

/** Refuses the import at the first bad row, or lists and counts the rows that it skips. */
public final class BadRows {
    private final boolean skip;
    private final PrintWriter listing;
    private long skipped;

    public BadRows(boolean skip, PrintWriter listing) {
        this.skip = skip;
        this.listing = listing;
    }

    public void report(String file, long line, String problem) {
        String message = file + ", line " + line + ": " + problem;
        if (!skip) {
            throw new Refusal(message + ". Nothing was imported; --skip-bad-rows loads the other rows.");
        }
        skipped++;
        listing.println("Skipped " + message);
    }

    public long skipped() {
        return skipped;
    }
}
