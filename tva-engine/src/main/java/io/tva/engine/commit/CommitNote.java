package io.tva.engine.commit;

import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.Limits;
import io.tva.engine.value.MalformedDataException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a commit records beside its changes to the present. This is part of the file format.
 *
 * <pre>
 * flags: byte | [1: recorded, signed] | [2: user, string] | revisions, to the end
 * </pre>
 *
 * @param recorded the clock's time in epoch microseconds, or null if that is the commit's own time
 * @param user the login of whoever made it
 * @param revisions what it says about the past, in the format of {@code RevisionCodec}
 */
@SuppressWarnings("ArrayRecordComponent") // Notes are passed on, never compared.
public record CommitNote(@Nullable Long recorded, @Nullable String user, byte[] revisions) {
    public static final byte[] NO_REVISIONS = {};
    public static final CommitNote NONE = new CommitNote(null, null, NO_REVISIONS);

    private static final int HAS_RECORDED = 1;
    private static final int HAS_USER = 2;

    public boolean isEmpty() {
        return recorded == null && user == null && revisions.length == 0;
    }

    public byte[] encode() {
        ByteWriter out = new ByteWriter("A transaction", Limits.TRANSACTION_BYTES);
        out.writeByte((recorded == null ? 0 : HAS_RECORDED) | (user == null ? 0 : HAS_USER));
        if (recorded != null) {
            out.writeSigned(recorded);
        }
        if (user != null) {
            out.writeString(user);
        }
        out.writeRaw(revisions, 0, revisions.length);
        return out.toArray();
    }

    public static CommitNote decode(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        int flags = in.readByte();
        if (flags > (HAS_RECORDED | HAS_USER)) {
            throw new MalformedDataException("a commit's note has the unknown flags " + flags);
        }
        Long recorded = (flags & HAS_RECORDED) == 0 ? null : in.readSigned();
        String user = (flags & HAS_USER) == 0 ? null : in.readString();
        if (!in.hasMore()) {
            return new CommitNote(recorded, user, NO_REVISIONS);
        }
        int header = new CommitNote(recorded, user, NO_REVISIONS).encode().length;
        return new CommitNote(recorded, user, Arrays.copyOfRange(bytes, header, bytes.length));
    }
}
