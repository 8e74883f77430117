package io.tva.engine.error;

import java.nio.file.Path;
import java.util.stream.Stream;

/** A file of the store does not hold what was written to it. */
public final class StoreDamagedException extends TvaException {
    private final String finding;
    private final long offset;

    public StoreDamagedException(Path file, long offset, String problem) {
        super("The store is damaged: " + finding(file, offset, problem) + ". Nothing was changed." + advice(file));
        this.finding = finding(file, offset, problem);
        this.offset = offset;
    }

    /** Where in the file the damage was found. */
    public long offset() {
        return offset;
    }

    /** The file, the offset and what is wrong there. */
    public String finding() {
        return finding;
    }

    private static String finding(Path file, long offset, String problem) {
        return file + " at offset " + offset + ": " + problem;
    }

    /** The log begins where the checkpoint ends, so without a checkpoint there is nothing to salvage. */
    private static String advice(Path file) {
        boolean inCheckpoint = Stream.of(file, file.resolveSibling(""))
                .map(Path::getFileName)
                .anyMatch(name -> String.valueOf(name).matches("checkpoint(-\\d+)?\\.tva"));
        return inCheckpoint
                ? " Restore a backup."
                : " Restore a backup, or run tva recover DIR NEW_DIR, which copies the commits that come before the damage.";
    }
}
