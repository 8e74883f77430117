package io.tva.engine.columnar;

/**
 * Where one column of a block lies in the file of blocks. A reader fetches only the sections that it needs.
 *
 * @param label for properties, the code of the label whose elements have them; otherwise 0
 * @param key for properties, the key's code; otherwise 0
 * @param offset from the start of its block
 * @param checksum the CRC32C of its bytes
 */
public record Section(Role role, int label, int key, ColumnType type, long offset, int length, int checksum) {
    /** What a section holds. A list is one of {@link Numbers}, and values are as {@link ValueEncoder} writes them. */
    public enum Role {
        /** In the timeline: a list of each version's time. */
        TIMES(0),
        /** In the timeline: a list of the versions that have commit info, and their values. */
        INFOS(1),
        /** Each element's id. */
        IDS(2),
        /** A list of each element's label code. */
        LABELS(3),
        /** A list of the version at which each element's first version in the block starts. */
        STARTS(4),
        /** A list of each element's number of updates, and a list of the updates' versions, element by element. */
        UPDATES(5),
        /** A list of the places in the block of the dropped elements, and a list of the versions that dropped them. */
        DROPS(6),
        /** A list of the times of the versions in STARTS. Absent if those lie close together in the timeline. */
        START_TIMES(7),
        /** The same for UPDATES. */
        UPDATE_TIMES(8),
        /** The same for DROPS. */
        DROP_TIMES(9),
        /** A list of the handle of the vertex that each edge leaves. */
        OUT(10),
        /** A list of the handle of the vertex that each edge reaches. */
        IN(11),
        /** The ids of the distinct vertices in OUT and IN, in ascending order of handle. */
        END_IDS(12),
        /** A list of places among the block's elements of a label, and the values that those start with. */
        FIRST_VALUES(13),
        /** A list of places among the block's updates of a label's elements, and the values that those set. */
        CHANGED_VALUES(14);

        private static final Role[] BY_CODE = values();

        final int code;

        Role(int code) {
            this.code = code;
        }

        static Role ofCode(int code) {
            return BY_CODE[code];
        }

        public boolean isProperty() {
            return this == FIRST_VALUES || this == CHANGED_VALUES;
        }
    }
}
