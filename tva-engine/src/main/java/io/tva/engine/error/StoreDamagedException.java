package io.tva.engine.error;

import java.nio.file.Path;

/** A file of the store does not hold what was written to it. */
public final class StoreDamagedException extends TvaException {
    private final String finding;
    private final long offset;

    /** What can be done about the damage, which depends on the part of the store that has it. */
    public enum Remedy {
        /** The checkpoint is sound, so {@code tva recover} can copy it and the commits before the damage. */
        RECOVER(
                "Restore a backup, or run tva recover DIR NEW_DIR, which copies the commits that come before the damage."),
        /** The checkpoint is damaged or lost. The log begins where the checkpoint ends, so only a backup helps. */
        RESTORE("Restore a backup.");

        private final String advice;

        Remedy(String advice) {
            this.advice = advice;
        }
    }

    /** Damage whose message advises {@link Remedy#RECOVER}. */
    public StoreDamagedException(Path file, long offset, String problem) {
        this(file, offset, problem, Remedy.RECOVER);
    }

    public StoreDamagedException(Path file, long offset, String problem, Remedy remedy) {
        super("The store is damaged: " + finding(file, offset, problem) + ". Nothing was changed. " + remedy.advice);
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
}
