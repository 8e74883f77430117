package io.tva.engine.correction;

import io.tva.engine.commit.CommitNote;
import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Versions;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.Limits;
import io.tva.engine.value.MalformedDataException;
import io.tva.engine.value.ValueCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Encodes a commit's {@link Revision}s. This is part of the file format.
 *
 * <pre>
 * GHOST    0x10 + kind   ref, id value, label code
 * LIFE     0x20 + kind   ref, from, length + 1 or 0 if open, started by, ended by, [for an edge: out ref, in ref]
 * PAINT    0x30 + kind   ref, key code, from, length, started by, ended by, value
 * REMOVE   0x40 + kind   as PAINT, without the value
 * RESTATE  0x50 + kind   ref, count, key code ...
 * </pre>
 *
 * Refs are signed varints, other numbers unsigned ones, and values are as in {@link ValueCodec}. A commit has either only
 * RESTATE, or none.
 */
public final class RevisionCodec {
    private static final int GHOST = 0x10;
    private static final int LIFE = 0x20;
    private static final int PAINT = 0x30;
    private static final int REMOVE = 0x40;
    private static final int RESTATE = 0x50;

    private RevisionCodec() {}

    public static byte[] encode(List<Revision> revisions) {
        if (revisions.isEmpty()) {
            return CommitNote.NO_REVISIONS;
        }
        ByteWriter out = new ByteWriter("A transaction", Limits.TRANSACTION_BYTES);
        revisions.forEach(revision -> write(out, revision));
        return out.toArray();
    }

    public static List<Revision> decode(byte[] bytes) {
        List<Revision> revisions = new ArrayList<>();
        for (ByteReader in = new ByteReader(bytes); in.hasMore(); ) {
            revisions.add(read(in));
        }
        return revisions;
    }

    /** Whether some revisions change the past, and are not just the unchanged writes of an ordinary commit. */
    public static boolean isCorrection(byte[] bytes) {
        return bytes.length > 0 && (bytes[0] & 0xF0) != RESTATE;
    }

    /** Refuses a list that begins with unchanged writes, and goes on with something else. */
    static void checkRestates(byte[] bytes) {
        if (!decode(bytes).stream().allMatch(revision -> revision instanceof Revision.Restate && revision.ref() >= 0)) {
            throw new MalformedDataException("a commit is both an ordinary one and a correction");
        }
    }

    private static void write(ByteWriter out, Revision revision) {
        if (revision instanceof Revision.Ghost ghost) {
            begin(out, GHOST, ghost);
            ValueCodec.write(out, ghost.id());
            out.writeUnsigned(ghost.label());
        } else if (revision instanceof Revision.Life life) {
            begin(out, LIFE, life);
            out.writeUnsigned(life.from());
            out.writeUnsigned(life.to() == Versions.OPEN ? 0 : life.to() - life.from() + 1);
            out.writeUnsigned(life.startedBy());
            out.writeUnsigned(life.endedBy());
            if (life.kind() == ElementKind.EDGE) {
                out.writeSigned(life.out());
                out.writeSigned(life.in());
            }
        } else if (revision instanceof Revision.Paint paint) {
            Patch patch = paint.patch();
            Object value = patch.value();
            begin(out, value == null ? REMOVE : PAINT, paint);
            out.writeUnsigned(paint.key());
            out.writeUnsigned(patch.from());
            out.writeUnsigned(patch.to() - patch.from());
            out.writeUnsigned(patch.startedBy());
            out.writeUnsigned(patch.endedBy());
            if (value != null) {
                ValueCodec.write(out, value);
            }
        } else {
            int[] keys = ((Revision.Restate) revision).keys();
            begin(out, RESTATE, revision);
            out.writeUnsigned(keys.length);
            Arrays.stream(keys).forEach(out::writeUnsigned);
        }
    }

    private static void begin(ByteWriter out, int operation, Revision revision) {
        out.writeByte(operation + revision.kind().code());
        out.writeSigned(revision.ref());
    }

    private static Revision read(ByteReader in) {
        int operation = in.readByte();
        ElementKind kind = ElementKind.ofCode(operation & 0x0F);
        int ref = (int) in.readSigned();
        return switch (operation & 0xF0) {
            case GHOST -> new Revision.Ghost(kind, ref, ValueCodec.read(in), in.readIndex());
            case LIFE -> readLife(in, kind, ref);
            case PAINT, REMOVE ->
                new Revision.Paint(kind, ref, in.readIndex(), readPatch(in, (operation & 0xF0) == PAINT));
            case RESTATE -> {
                int[] keys = new int[in.readCount()];
                Arrays.setAll(keys, unused -> in.readIndex());
                yield new Revision.Restate(kind, ref, keys);
            }
            default -> throw new MalformedDataException("unknown revision " + operation);
        };
    }

    private static Revision readLife(ByteReader in, ElementKind kind, int ref) {
        long from = in.readUnsigned();
        long length = in.readUnsigned();
        boolean isEdge = kind == ElementKind.EDGE;
        return new Revision.Life(
                kind,
                ref,
                from,
                length == 0 ? Versions.OPEN : from + length - 1,
                in.readIndex(),
                in.readIndex(),
                isEdge ? (int) in.readSigned() : 0,
                isEdge ? (int) in.readSigned() : 0);
    }

    private static Patch readPatch(ByteReader in, boolean hasValue) {
        long from = in.readUnsigned();
        long to = from + in.readUnsigned();
        int startedBy = in.readIndex();
        int endedBy = in.readIndex();
        return new Patch(from, to, hasValue ? ValueCodec.read(in) : null, startedBy, endedBy);
    }
}
