package io.tva.engine.commit;

import io.tva.engine.read.ElementKind;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.MalformedDataException;
import io.tva.engine.value.PropertyChanges;
import io.tva.engine.value.ValueCodec;

/** Decodes what {@link ChangeWriter} wrote. */
final class ChangeReader {
    private ChangeReader() {}

    static void replay(ByteReader in, ChangeSink sink) {
        PropertyChanges changes = new PropertyChanges();
        while (in.hasMore()) {
            int operation = in.readByte();
            if (operation == ChangeWriter.NAME) {
                sink.name(in.readIndex(), in.readString());
            } else if (operation == ChangeWriter.NOTE) {
                in.skip(in.readCount());
            } else if (operation == ChangeWriter.INFO) {
                sink.info(ValueCodec.read(in));
            } else {
                replayElement(in, operation, sink, changes);
            }
        }
    }

    private static void replayElement(ByteReader in, int operation, ChangeSink sink, PropertyChanges changes) {
        ElementKind kind = ElementKind.ofCode(operation & 0x0F);
        switch (operation & 0xF0) {
            case ChangeWriter.DROP -> sink.drop(kind, in.readIndex());
            case ChangeWriter.UPDATE -> sink.update(kind, in.readIndex(), PropertyCodec.read(in, changes));
            case ChangeWriter.CREATE -> {
                Object id = ValueCodec.read(in);
                if (kind == ElementKind.EDGE) {
                    sink.createEdge(
                            id, in.readIndex(), in.readIndex(), in.readIndex(), PropertyCodec.read(in, changes));
                } else {
                    sink.create(kind, id, in.readIndex(), PropertyCodec.read(in, changes));
                }
            }
            default -> throw new MalformedDataException("unknown operation " + operation);
        }
    }
}
