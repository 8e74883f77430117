package io.tva.server;

import io.netty.channel.ChannelPipeline;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.channel.WebSocketChannelizer;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;
import org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV2;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV3;

/**
 * For the {@code channelizer} setting: WebSocket, for clients that are trusted to run any code on the server. It
 * reports a conflict as a temporary error, and without a {@code serializers} setting speaks GraphBinary and GraphSON.
 */
public sealed class TvaGroovyChannelizer extends WebSocketChannelizer permits TvaChannelizer {
    private static final String TINKERGRAPH_REGISTRY =
            "org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerIoRegistry";

    @Override
    public void init(ServerGremlinExecutor executor) {
        Settings given = executor.getSettings();
        if (given.serializers == null || given.serializers.isEmpty()) {
            // The registries are for subgraph(), whose result is a TinkerGraph.
            given.serializers = List.of(
                    serializer(GraphBinaryMessageSerializerV1.class, Map.of()),
                    serializer(GraphBinaryMessageSerializerV1.class, Map.of("serializeResultToString", true)),
                    serializer(
                            GraphSONMessageSerializerV3.class,
                            Map.of("ioRegistries", List.of(TINKERGRAPH_REGISTRY + "V3"))),
                    serializer(
                            GraphSONMessageSerializerV2.class,
                            Map.of("ioRegistries", List.of(TINKERGRAPH_REGISTRY + "V2"))));
        }
        super.init(executor);
    }

    @Override
    public void configure(ChannelPipeline pipeline) {
        super.configure(pipeline);
        if (!authenticator.requireAuthentication()) {
            pipeline.addAfter(PIPELINE_HTTP_AGGREGATOR, "tva-origin", new OriginCheck());
        }
        pipeline.addLast("tva-conflicts", new RetryableConflicts());
    }

    private static Settings.SerializerSettings serializer(Class<?> type, Map<String, Object> config) {
        Settings.SerializerSettings serializer = new Settings.SerializerSettings();
        serializer.className = type.getName();
        serializer.config = config;
        return serializer;
    }
}
