package io.tva.engine.log;

/** A place between two entries of the log: after so many commits and so many directives, since the store was created. */
public record LogPoint(long version, long directives) {
    public static final LogPoint START = new LogPoint(0, 0);

    /** The position of the entry that comes next. Positions count all entries from 1, so without directives they are versions. */
    public long next() {
        return version + directives + 1;
    }

    public LogPoint afterCommit() {
        return new LogPoint(version + 1, directives);
    }

    public LogPoint afterDirective() {
        return new LogPoint(version, directives + 1);
    }
}
