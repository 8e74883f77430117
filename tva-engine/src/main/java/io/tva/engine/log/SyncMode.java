package io.tva.engine.log;

/** When a commit reaches the disk. */
public enum SyncMode {
    /** Before the commit returns or is seen. */
    COMMIT,
    /** Within a second. The commit is written before it returns, so only a failure of the machine can lose it. */
    INTERVAL
}
