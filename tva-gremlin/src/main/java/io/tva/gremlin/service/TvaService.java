package io.tva.gremlin.service;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.structure.service.Service;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.jspecify.annotations.Nullable;

/** A service that checks its parameters, and may start a traversal, continue one, or both. */
@SuppressWarnings("rawtypes") // TinkerPop's signatures.
public abstract class TvaService implements Service.ServiceFactory<Object, Object> {
    private final String name;
    private final Set<Service.Type> types;
    private final Map<String, String> parameters = new LinkedHashMap<>();

    /** Declares a service; each parameter's name is followed by its description. */
    TvaService(String name, Set<Service.Type> types, String... namesAndDescriptions) {
        this.name = name;
        this.types = types;
        for (int i = 0; i < namesAndDescriptions.length; i += 2) {
            parameters.put(namesAndDescriptions[i], namesAndDescriptions[i + 1]);
        }
    }

    /** The results when the service starts a traversal. */
    Iterator<?> start(Traversal.Admin<?, ?> traversal, Arguments arguments) {
        throw new UnsupportedOperationException(Service.Exceptions.cannotStartTraversal);
    }

    /** What each incoming object yields when the service is in the middle of a traversal. */
    public Function<@Nullable Object, Iterator<?>> mapper(Traversal.Admin<?, ?> traversal, Arguments arguments) {
        throw new UnsupportedOperationException(Service.Exceptions.cannotUseMidTraversal);
    }

    public final Arguments arguments(Map<?, ?> given) {
        return new Arguments(name, parameters.keySet(), given);
    }

    @Override
    public final String getName() {
        return name;
    }

    @Override
    public final Set<Service.Type> getSupportedTypes() {
        return types;
    }

    @Override
    public final Map<String, String> describeParams() {
        return Collections.unmodifiableMap(parameters);
    }

    @Override
    public final Service<Object, Object> createService(boolean isStart, Map params) {
        Service.Type type = isStart ? Service.Type.Start : Service.Type.Streaming;
        if (!types.contains(type)) {
            throw new IllegalArgumentException(name
                    + (isStart
                            ? " works on incoming elements, so it cannot start a traversal. Put it after V() or E()"
                            : " starts a traversal. Call it on g"));
        }
        return new Call(type);
    }

    private final class Call implements Service<Object, Object> {
        private final Type type;

        Call(Type type) {
            this.type = type;
        }

        @Override
        public Type getType() {
            return type;
        }

        @Override
        public CloseableIterator<Object> execute(ServiceCallContext context, Map params) {
            return closeable(start(context.getTraversal(), arguments(params)));
        }

        @Override
        public CloseableIterator<Object> execute(ServiceCallContext context, Traverser.Admin<Object> in, Map params) {
            return closeable(mapper(context.getTraversal(), arguments(params)).apply(in.get()));
        }

        @SuppressWarnings("unchecked") // Only read from.
        private CloseableIterator<Object> closeable(Iterator<?> results) {
            return CloseableIterator.of((Iterator<Object>) results);
        }
    }
}
