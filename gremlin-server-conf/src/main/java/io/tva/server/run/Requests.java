package io.tva.server.run;

import com.codahale.metrics.Gauge;
import com.codahale.metrics.MetricRegistry;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.server.guard.Refused;
import io.tva.server.users.Login;
import io.tva.server.users.Role;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import javax.script.SimpleBindings;
import org.apache.tinkerpop.gremlin.groovy.engine.GremlinExecutor;
import org.apache.tinkerpop.gremlin.server.GraphManager;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.OpProcessor;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.op.AbstractEvalOpProcessor;
import org.apache.tinkerpop.gremlin.server.op.session.SessionOpProcessor;
import org.apache.tinkerpop.gremlin.server.op.standard.StandardOpProcessor;
import org.apache.tinkerpop.gremlin.server.op.traversal.TraversalOpProcessor;
import org.apache.tinkerpop.gremlin.server.util.MetricManager;
import org.apache.tinkerpop.gremlin.server.util.ServerGremlinExecutor;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/**
 * Takes decoded requests, and hands each to a pooled thread or to its session. It stands in for Gremlin Server's three
 * processors, which forget a session that ends in mid-transaction, cannot stop a request whose client has gone, and
 * build a traversal on the network thread, where no timeout applies. It keeps their settings, statuses and metrics.
 */
public final class Requests {
    /** The operation that stops an earlier request of the same user. Its argument {@code requestId} names that one. */
    public static final String CANCEL = "cancel";

    /** The argument by which a request forbids itself to write. */
    public static final String READ_ONLY = "readOnly";

    private static final Set<String> PROCESSORS = Set.of(
            StandardOpProcessor.OP_PROCESSOR_NAME,
            TraversalOpProcessor.OP_PROCESSOR_NAME,
            SessionOpProcessor.OP_PROCESSOR_NAME);

    /** The scripts with which drivers test a new connection. */
    private static final Pattern PING = Pattern.compile("''|\"\"|1 ?\\+ ?1|g\\.inject\\(\\d?\\)");

    private final ServerGremlinExecutor server;
    private final Settings settings;
    private final Limits limits;
    private final Workers workers;
    private final Worker worker;
    private final Sessions sessions;
    private final long mostBindings;
    private final long mostBindingsInSession;
    private final Set<Job> unanswered = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    /** @param guarded whether to refuse requests that would run code, or name a file or a class */
    @SuppressWarnings("deprecation") // TinkerPop has no other setting for the length of a session's queue.
    public Requests(ServerGremlinExecutor server, boolean guarded, Limits limits) throws IOException {
        this.limits = limits;
        this.server = server;
        settings = server.getSettings();
        workers = new Workers(settings.gremlinPool, settings.maxWorkQueueSize, this::carryOutAlone);
        worker = new Worker(settings, server.getGraphManager(), guarded, limits, workers);
        sessions = new Sessions(
                worker,
                () -> new ScriptScope(server.getGraphManager().getAsBindings(), new SessionEngines(server)),
                new OpenTransactions(storeDirectory(server.getGraphManager())),
                number(
                        SessionOpProcessor.class,
                        SessionOpProcessor.CONFIG_SESSION_TIMEOUT,
                        SessionOpProcessor.DEFAULT_SESSION_TIMEOUT),
                limits,
                settings.maxSessionTaskQueueSize);
        mostBindings = number(StandardOpProcessor.class, AbstractEvalOpProcessor.CONFIG_MAX_PARAMETERS, Long.MAX_VALUE);
        mostBindingsInSession =
                number(SessionOpProcessor.class, AbstractEvalOpProcessor.CONFIG_MAX_PARAMETERS, Long.MAX_VALUE);
        gauge(MetricRegistry.name(GremlinServer.class, "sessions"), sessions::size);
        gauge("tva.requests.running", workers::running);
        gauge("tva.requests.waiting", workers::waiting);
        gauge("tva.requests.stalled", workers::stalled);
        for (Incident incident : Incident.values()) {
            var unused = incident.counter();
        }
    }

    private static void gauge(String name, Gauge<Integer> gauge) {
        MetricManager.INSTANCE.getRegistry().remove(name);
        MetricManager.INSTANCE.getRegistry().register(name, gauge);
    }

    /** What a login may do on this server. */
    public Role roleOf(@Nullable AuthenticatedUser login) {
        if (limits.readOnly()) {
            return Role.READER;
        }
        return login instanceof Login known ? known.role() : Role.WRITER;
    }

    private long number(Class<? extends OpProcessor> processor, String key, long fallback) {
        return settings.optionalProcessor(processor)
                .map(found -> found.config)
                .map(config -> config.get(key))
                .map(value -> Long.parseLong(value.toString()))
                .orElse(fallback);
    }

    /** The directory of the first graph, in order of name, that has one. */
    private static @Nullable Path storeDirectory(GraphManager graphs) {
        return graphs.getGraphNames().stream()
                .sorted()
                .map(graphs::getGraph)
                .filter(TvaGraph.class::isInstance)
                .map(graph -> graph.configuration().getProperty(TvaGraph.DIRECTORY))
                .filter(Objects::nonNull)
                .map(directory -> Path.of(directory.toString()))
                .findFirst()
                .orElse(null);
    }

    /** False for a request to a processor that a third party has added to the server. */
    public static boolean isStandard(RequestMessage message) {
        return message.getProcessor() == null || PROCESSORS.contains(message.getProcessor());
    }

    /** As {@link #submit}, for a protocol that has no operations on sessions or on other requests. */
    public void submitQuery(RequestMessage message, Connection connection) {
        if (Tokens.OPS_CLOSE.equals(message.getOp()) || CANCEL.equals(message.getOp())) {
            connection.send(Refused.malformed("Only WebSocket has the operation " + message.getOp())
                    .response(message.getRequestId()));
        } else {
            submit(message, connection);
        }
    }

    /** Returns at once. The request is always answered, on the given connection. */
    public void submit(RequestMessage message, Connection connection) {
        try {
            if (!isStandard(message)) {
                throw Refused.invalid("Invalid OpProcessor requested [" + message.getProcessor() + "]");
            } else if (Tokens.OPS_CLOSE.equals(message.getOp())) {
                sessions.close(Sessions.keyOf(message, connection), connection);
                acknowledge(message, connection);
            } else if (CANCEL.equals(message.getOp())) {
                cancel(Request.argument(message, Tokens.REQUEST_ID, UUID.class), connection);
                acknowledge(message, connection);
            } else {
                start(Request.of(message, settings, roleOf(connection.login()) == Role.WRITER), connection);
            }
        } catch (RuntimeException | StackOverflowError e) {
            Refused refused = e instanceof Refused known ? known : Refused.malformed("The request is malformed: " + e);
            connection.send(refused.response(message.getRequestId()));
        }
    }

    private static void acknowledge(RequestMessage message, Connection connection) {
        connection.send(ResponseMessage.build(message)
                .code(ResponseStatusCode.NO_CONTENT)
                .create());
    }

    private void start(Request request, Connection connection) {
        UUID session = Request.isInSession(request.message()) ? Sessions.keyOf(request.message(), connection) : null;
        long limit = session == null ? mostBindings : mostBindingsInSession;
        if (request.bindings().size() > limit) {
            throw Refused.invalid("A request may have up to " + limit + " bindings (maxParameters)");
        }
        if (settings.strictTransactionManagement
                && session == null
                && request.aliases().isEmpty()) {
            throw Refused.invalid("This server has strictTransactionManagement, so a request needs aliases");
        }
        if (stopping) {
            throw new Refused(ResponseStatusCode.SERVER_ERROR, "The server is stopping");
        }
        // A driver whose ping fails takes the whole server to be down, so a ping must not meet a lost transaction.
        boolean isPing = session != null
                && request.gremlin() instanceof String script
                && PING.matcher(script).matches()
                && request.bindings().isEmpty()
                && !sessions.isOn(session, connection);
        Job job = new Job(isPing ? request.asOwnTransaction() : request, connection, this::forget);
        unanswered.add(job);
        job.startTimeout();
        try {
            if (session == null || isPing) {
                workers.submit(job);
            } else {
                sessions.submit(session, job);
            }

        } catch (Refused refused) {
            job.stop(refused);
        }
    }

    private void forget(Job answered) {
        unanswered.remove(answered);
        workers.withdraw(answered);
    }

    private void carryOutAlone(Job job) {
        GremlinExecutor engines = server.getGremlinExecutor();
        SimpleBindings variables = new SimpleBindings();
        if (job.request.gremlin() instanceof String) {
            variables.putAll(engines.getScriptEngineManager().getBindings());
        }
        worker.carryOut(job, new ScriptScope(variables, () -> engines), succeeded -> {});
    }

    private void cancel(@Nullable UUID requestId, Connection from) {
        for (Job job : unanswered) {
            if (job.request.id().equals(requestId) && job.connection.user().equals(from.user())) {
                job.stop(new Refused(ResponseStatusCode.SERVER_ERROR, "The request was cancelled"));
            }
        }
    }

    /** Stops a closed connection's requests and rolls back its transactions. */
    public void disconnected(Connection connection) {
        for (Job job : unanswered) {
            if (job.connection.equals(connection)) {
                job.stop(new Refused(ResponseStatusCode.SERVER_ERROR, "The connection was closed"));
            }
        }
        sessions.disconnected(connection);
    }

    /** Refuses new requests, waits a while for those that are under way, and then stops them. */
    public void finish(Duration patience) throws InterruptedException {
        stopping = true;
        long deadline = System.nanoTime() + patience.toNanos();
        while (!unanswered.isEmpty() && System.nanoTime() - deadline < 0) {
            Thread.sleep(10);
        }
        unanswered.forEach(
                job -> job.stop(new Refused(ResponseStatusCode.SERVER_ERROR_TIMEOUT, "The server is stopping")));
    }
}
