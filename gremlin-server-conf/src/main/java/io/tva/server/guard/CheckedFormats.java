package io.tva.server.guard;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.io.IOException;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.io.Buffer;
import org.apache.tinkerpop.gremlin.structure.io.binary.GraphBinaryReader;
import org.apache.tinkerpop.gremlin.structure.io.binary.TypeSerializerRegistry;
import org.apache.tinkerpop.gremlin.structure.io.binary.types.ClassSerializer;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV2;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV3;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONUntypedMessageSerializerV2;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONUntypedMessageSerializerV3;

/** Reads a request without loading any class that the client names. The stock readers do that even before a login. */
public final class CheckedFormats {
    private static final Set<Class<?>> CHECKABLE = Set.of(
            GraphBinaryMessageSerializerV1.class,
            GraphSONMessageSerializerV2.class,
            GraphSONMessageSerializerV3.class,
            GraphSONUntypedMessageSerializerV2.class,
            GraphSONUntypedMessageSerializerV3.class);

    private static final GraphBinaryMessageSerializerV1 GRAPH_BINARY =
            new GraphBinaryMessageSerializerV1(TypeSerializerRegistry.build().add(Class.class, new CheckedClasses()));

    private CheckedFormats() {}

    public static void requireCheckable(MessageSerializer<?> serializer) {
        if (!CHECKABLE.contains(serializer.getClass())) {
            throw new IllegalArgumentException(
                    "The serializer " + serializer.getClass().getName()
                            + " might let a client name a class; use GraphBinary, or GraphSON 2 or 3");
        }
    }

    public static RequestMessage read(MessageSerializer<?> serializer, ByteBuf request) throws IOException {
        if (serializer instanceof GraphBinaryMessageSerializerV1) {
            return GRAPH_BINARY.deserializeRequest(request);
        }
        GraphSonCheck.check(ByteBufUtil.getBytes(request));
        return serializer.deserializeRequest(request);
    }

    /** Refuses GraphSON that names a class or a host, before TinkerPop's reader meets it. */
    public static void checkGraphSon(byte[] json) throws IOException {
        GraphSonCheck.check(json);
    }

    private static final class CheckedClasses extends ClassSerializer {
        @Override
        protected Class<?> readValue(Buffer buffer, GraphBinaryReader reader) throws IOException {
            int start = buffer.readerIndex();
            Names.checkClass(reader.readValue(buffer, String.class, false));
            return super.readValue(buffer.readerIndex(start), reader);
        }
    }
}
