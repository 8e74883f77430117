package io.tva.engine.commit;

import io.tva.engine.value.ByteReader;

/**
 * One commit, complete in itself: applying it to the state before it gives the state after it, on any machine.
 *
 * @param time epoch microseconds
 * @param changes in the format of {@link ChangeWriter}; the record owns the array
 * @param length how many bytes of the array are in use
 */
@SuppressWarnings("ArrayRecordComponent") // Records are passed on, never compared.
public record CommitRecord(long version, long time, byte[] changes, int length) {
    /** Plays the changes in order. */
    public void replay(ChangeSink sink) {
        ChangeReader.replay(new ByteReader(changes, 0, length), sink);
    }

    public CommitNote note() {
        if (length == 0 || changes[0] != ChangeWriter.NOTE) {
            return CommitNote.NONE;
        }
        return CommitNote.decode(new ByteReader(changes, 1, length - 1).readBytes());
    }
}
