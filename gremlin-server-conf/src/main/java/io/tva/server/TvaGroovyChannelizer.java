package io.tva.server;

import static java.util.Objects.requireNonNull;

import io.netty.channel.ChannelPipeline;
import io.tva.server.guard.Origins;
import io.tva.server.http.Health;
import io.tva.server.http.HttpFormats;
import io.tva.server.http.HttpLogins;
import io.tva.server.http.HttpRoutes;
import io.tva.server.legacy.InsidePredicate;
import io.tva.server.legacy.OldDates;
import io.tva.server.legacy.OldStrategies;
import io.tva.server.reply.Replies;
import io.tva.server.run.Requests;
import io.tva.server.websocket.WebSocketPipeline;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.channel.WebSocketChannelizer;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.ser.AbstractGraphSONMessageSerializerV2;
import org.apache.tinkerpop.gremlin.util.ser.GraphBinaryMessageSerializerV1;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV2;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV3;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONUntypedMessageSerializerV3;
import org.jspecify.annotations.Nullable;

/**
 * A value for the {@code channelizer} setting that serves WebSocket and HTTP to clients who are trusted to run any code on the
 * server. Unlike the stock one, it tells a client when its transaction was lost, reports a conflict as a temporary error,
 * and understands older drivers. Without a {@code serializers} setting it speaks GraphBinary, and GraphSON 2 and 3.
 */
public sealed class TvaGroovyChannelizer extends WebSocketChannelizer permits TvaChannelizer {
    private static final String TINKERGRAPH_REGISTRY =
            "org.apache.tinkerpop.gremlin.tinkergraph.structure.TinkerIoRegistry";

    private @Nullable WebSocketPipeline handlers;
    private @Nullable HttpRoutes routes;

    boolean isGuarded() {
        return false;
    }

    @Override
    public void init(ServerGremlinExecutor executor) {
        Settings given = executor.getSettings();
        ChannelOptions options = ChannelOptions.of(given);
        given.serializers = chooseSerializers(given.serializers, options.legacyDates());
        super.init(executor);
        for (MessageSerializer<?> serializer : Set.copyOf(serializers.values())) {
            if (serializer instanceof AbstractGraphSONMessageSerializerV2 graphSon) {
                OldStrategies.addTo(graphSon.getMapper());
                InsidePredicate.addTo(graphSon.getMapper());
                if (options.legacyDates()) {
                    OldDates.addTo(graphSon.getMapper());
                }
            }
        }
        try {
            Origins origins = new Origins(InetAddress.getByName(given.host), options.allowedOrigins());
            Requests requests = new Requests(executor, isGuarded(), options.limits());
            Replies replies = new Replies(options.limits().queryMemory());
            routes = new HttpRoutes(
                    requests,
                    replies,
                    new HttpFormats(serializers, isGuarded()),
                    new HttpLogins(authenticator, authorizer, given),
                    origins,
                    new Health(executor.getGraphManager(), options.limits().readOnly()),
                    given.maxContentLength);
            handlers = new WebSocketPipeline(
                    requests,
                    replies,
                    serializers,
                    authenticator.requireAuthentication() ? null : origins,
                    isGuarded(),
                    given.maxContentLength,
                    options.compressOnLoopback());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void configure(ChannelPipeline pipeline) {
        super.configure(pipeline);
        requireNonNull(handlers).addTo(pipeline);
        requireNonNull(routes).addTo(pipeline);
    }

    /** Refuses new requests, waits up to the given time for those that are under way, and then stops them. */
    public void finishRequests(Duration patience) throws InterruptedException {
        if (handlers != null) {
            handlers.requests().finish(patience);
        }
    }

    private List<Settings.SerializerSettings> chooseSerializers(
            @Nullable List<Settings.SerializerSettings> configured, boolean legacyDates) {
        List<Settings.SerializerSettings> chosen = new ArrayList<>(configured == null ? List.of() : configured);
        // The first serializer for a MIME type wins. The stock server also falls back on these, but a guarded one may
        // not.
        if (chosen.isEmpty() || !isGuarded()) {
            chosen.add(serializer(GraphBinaryMessageSerializerV1.class, Map.of()));
            chosen.add(serializer(GraphBinaryMessageSerializerV1.class, Map.of("serializeResultToString", true)));
            // The registries are for subgraph(), whose result is a TinkerGraph.
            chosen.add(serializer(
                    GraphSONMessageSerializerV3.class, Map.of("ioRegistries", List.of(TINKERGRAPH_REGISTRY + "V3"))));
            chosen.add(serializer(
                    GraphSONMessageSerializerV2.class, Map.of("ioRegistries", List.of(TINKERGRAPH_REGISTRY + "V2"))));
            chosen.add(serializer(
                    GraphSONUntypedMessageSerializerV3.class,
                    Map.of("ioRegistries", List.of(TINKERGRAPH_REGISTRY + "V3"))));
        }
        for (Settings.SerializerSettings serializer : chosen) {
            if (legacyDates && GraphBinaryMessageSerializerV1.class.getName().equals(serializer.className)) {
                serializer.config = new HashMap<>(serializer.config == null ? Map.of() : serializer.config);
                serializer.config.putIfAbsent(
                        GraphBinaryMessageSerializerV1.TOKEN_BUILDER, OldDates.BinaryTypes.class.getName());
            }
        }
        return chosen;
    }

    private static Settings.SerializerSettings serializer(Class<?> type, Map<String, Object> config) {
        Settings.SerializerSettings serializer = new Settings.SerializerSettings();
        serializer.className = type.getName();
        serializer.config = config;
        return serializer;
    }
}
