package io.tva.engine.read;

/** Steps through updates and drops in order of version. For one thread. */
public interface ChangeCursor {
    /** Moves to the next change; false when there is none. */
    boolean next();

    int handle();

    /** The commit that made the change. It was a drop if that is the element's {@link Elements#dropped} version. */
    long version();
}
