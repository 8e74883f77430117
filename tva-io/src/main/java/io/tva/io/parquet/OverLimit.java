package io.tva.io.parquet;

/** A Parquet file is past one of the limits that docs/import.md states. The message says which. */
final class OverLimit extends RuntimeException {
    OverLimit(String message) {
        super(message);
    }
}
