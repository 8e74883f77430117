package io.tva.server.legacy;

import java.io.IOException;
import java.time.OffsetDateTime;
import java.util.Date;
import org.apache.tinkerpop.gremlin.structure.io.Buffer;
import org.apache.tinkerpop.gremlin.structure.io.binary.DataType;
import org.apache.tinkerpop.gremlin.structure.io.binary.GraphBinaryReader;
import org.apache.tinkerpop.gremlin.structure.io.binary.GraphBinaryWriter;
import org.apache.tinkerpop.gremlin.structure.io.binary.TypeSerializerRegistry;
import org.apache.tinkerpop.gremlin.structure.io.binary.types.SimpleTypeSerializer;
import org.apache.tinkerpop.shaded.jackson.core.JsonGenerator;
import org.apache.tinkerpop.shaded.jackson.databind.JsonSerializer;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import org.apache.tinkerpop.shaded.jackson.databind.SerializerProvider;
import org.apache.tinkerpop.shaded.jackson.databind.jsontype.TypeSerializer;
import org.apache.tinkerpop.shaded.jackson.databind.module.SimpleModule;

/** Sends each {@code OffsetDateTime} as a {@code Date}, in milliseconds, which is the only time that old drivers read. */
public final class OldDates {
    private OldDates() {}

    public static void addTo(ObjectMapper graphSon) {
        graphSon.registerModule(
                new SimpleModule("tva-old-dates").addSerializer(OffsetDateTime.class, new AsJsonDate()));
    }

    /** For the {@code builder} setting of GraphBinary's serializer. */
    public static final class BinaryTypes extends TypeSerializerRegistry.Builder {
        public BinaryTypes() {
            add(OffsetDateTime.class, new AsBinaryDate());
        }
    }

    private static final class AsBinaryDate extends SimpleTypeSerializer<OffsetDateTime> {
        AsBinaryDate() {
            super(DataType.DATE);
        }

        @Override
        protected void writeValue(OffsetDateTime time, Buffer buffer, GraphBinaryWriter writer) {
            buffer.writeLong(time.toInstant().toEpochMilli());
        }

        @Override
        protected OffsetDateTime readValue(Buffer buffer, GraphBinaryReader reader) {
            throw new UnsupportedOperationException("The registry reads a date with the serializer of Date");
        }
    }

    private static final class AsJsonDate extends JsonSerializer<OffsetDateTime> {
        @Override
        public void serialize(OffsetDateTime time, JsonGenerator json, SerializerProvider provider) throws IOException {
            provider.defaultSerializeValue(Date.from(time.toInstant()), json);
        }

        @Override
        public void serializeWithType(
                OffsetDateTime time, JsonGenerator json, SerializerProvider provider, TypeSerializer types)
                throws IOException {
            serialize(time, json, provider);
        }
    }
}
