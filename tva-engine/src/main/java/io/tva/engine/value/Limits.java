package io.tva.engine.value;

/** What the store refuses for its size. */
public final class Limits {
    /** One property value, encoded. */
    public static final int VALUE_BYTES = 64 << 20;

    /** Collections inside collections. */
    public static final int NESTING = 64;

    /** Characters in a label, a property key or a text id. */
    public static final int NAME_LENGTH = 1 << 16;

    /** One transaction's log record. */
    public static final int TRANSACTION_BYTES = 1 << 30;

    /** Vertices ever created in one store, and likewise edges. */
    public static final int ELEMENTS = 2_000_000_000;

    private Limits() {}

    /** Returns the name if it is short enough. */
    public static String checkName(String what, String name) {
        if (name.length() > NAME_LENGTH) {
            throw new IllegalArgumentException(
                    "A " + what + " may have up to " + NAME_LENGTH + " characters, and this one has " + name.length());
        }
        return name;
    }
}
