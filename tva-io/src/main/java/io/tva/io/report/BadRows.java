package io.tva.io.report;

import java.util.function.Consumer;

/** Refuses the import at the first bad row, or lists and counts the rows that it skips. */
public final class BadRows {
    private final boolean skip;
    private final boolean offersSkipping;
    private final Consumer<String> listing;
    private long skipped;

    public BadRows(boolean skip, boolean offersSkipping, Consumer<String> listing) {
        this.offersSkipping = offersSkipping;
        this.skip = skip;
        this.listing = listing;
    }

    public void report(String file, long line, String problem) {
        String message = file + ", line " + line + ": " + problem;
        if (!skip) {
            throw new Refusal(message + ". Nothing was imported"
                    + (offersSkipping ? "; --skip-bad-rows loads the other rows." : "."));
        }
        skipped++;
        listing.accept(message);
    }

    public long skipped() {
        return skipped;
    }
}
