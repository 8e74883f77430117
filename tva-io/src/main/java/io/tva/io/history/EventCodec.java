package io.tva.io.history;

import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.ValueCodec;
import io.tva.io.history.Event.Source;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Serializes an event without its time. Only the same instance can read the bytes, since it numbers the sources. */
final class EventCodec {
    private static final int HAS_END = 1;
    private static final int HAS_ID = 2;
    private static final int HAS_LABEL = 4;
    private static final int HAS_ENDPOINTS = 8;

    // The forms of a value, after 0 for none and 1 for a single one.
    private static final int SET = 2;
    private static final int LIST = 3;

    private final List<Source> sources = new ArrayList<>();
    private final IdentityHashMap<Source, Integer> sourceCodes = new IdentityHashMap<>();

    void write(Event event, ByteWriter out) {
        out.writeUnsigned(sourceCodes.computeIfAbsent(event.source(), source -> {
            sources.add(source);
            return sources.size() - 1;
        }));
        out.writeUnsigned(event.line());
        out.writeByte((event.end() == Event.UNSTATED ? 0 : HAS_END)
                | (event.id() == null ? 0 : HAS_ID)
                | (event.label() == null ? 0 : HAS_LABEL)
                | (event.from() == null ? 0 : HAS_ENDPOINTS));
        if (event.end() != Event.UNSTATED) {
            out.writeLong(event.end());
        }
        writeIfPresent(event.id(), out);
        writeIfPresent(event.label(), out);
        writeIfPresent(event.from(), out);
        writeIfPresent(event.to(), out);
        for (Object value : event.values()) {
            if (value instanceof Several several) {
                out.writeByte(several.distinct() ? SET : LIST);
                ValueCodec.write(out, several.values());
            } else {
                out.writeByte(value == null ? 0 : 1);
                writeIfPresent(value, out);
            }
        }
    }

    private static void writeIfPresent(@Nullable Object value, ByteWriter out) {
        if (value != null) {
            ValueCodec.write(out, value);
        }
    }

    Event read(long time, ByteReader in) {
        Source source = sources.get(in.readIndex());
        long line = in.readUnsigned();
        int parts = in.readByte();
        long end = (parts & HAS_END) == 0 ? Event.UNSTATED : in.readLong();
        Object id = readIf(parts & HAS_ID, in);
        String label = (String) readIf(parts & HAS_LABEL, in);
        Object from = readIf(parts & HAS_ENDPOINTS, in);
        Object to = readIf(parts & HAS_ENDPOINTS, in);
        List<@Nullable Object> values = new ArrayList<>(source.keys().size());
        for (int i = 0; i < source.keys().size(); i++) {
            int form = in.readByte();
            Object value = readIf(form, in);
            values.add(
                    form >= SET && value instanceof List<?> items
                            ? new Several(List.copyOf(items), form == SET)
                            : value);
        }
        return new Event(source, line, time, end, id, label, from, to, values);
    }

    private static @Nullable Object readIf(int present, ByteReader in) {
        return present == 0 ? null : ValueCodec.read(in);
    }
}
