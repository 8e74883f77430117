package io.tva.server.run;

import com.codahale.metrics.Timer;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.gremlin.view.Caller;
import io.tva.server.guard.Refused;
import io.tva.server.memory.MemoryWatch;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.concurrent.TimeUnit;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.GraphOp;
import org.apache.tinkerpop.gremlin.server.GraphManager;
import org.apache.tinkerpop.gremlin.server.GremlinServer;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.handler.Frame;
import org.apache.tinkerpop.gremlin.server.op.AbstractEvalOpProcessor;
import org.apache.tinkerpop.gremlin.server.op.traversal.TraversalOpProcessor;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.apache.tinkerpop.gremlin.structure.util.CloseableIterator;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out a request on the calling thread: evaluates it, sends its results, and commits or rolls back. */
final class Worker {
    private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
    private static final Logger AUDIT = LoggerFactory.getLogger(GremlinServer.AUDIT_LOGGER_NAME);

    private final Settings settings;
    private final GraphManager graphs;
    private final Evaluator evaluator;
    private final Workers workers;
    private final MemoryWatch memoryWatch;
    private final long slowMillis;

    /** Hears how a request ended, before its client does. */
    interface Listener {
        void ended(boolean succeeded);
    }

    Worker(Settings settings, GraphManager graphs, boolean guarded, Limits limits, Workers workers) {
        this.workers = workers;
        this.memoryWatch = new MemoryWatch(limits.queryMemory());
        this.slowMillis = limits.slowQueryMillis();
        this.settings = settings;
        this.graphs = graphs;
        this.evaluator = new Evaluator(graphs, guarded);
    }

    void carryOut(Job job, ScriptScope scope, Listener listener) {
        Request request = job.request;
        Timer.Context timing = (request.gremlin() instanceof Bytecode
                        ? TraversalOpProcessor.traversalOpTimer
                        : AbstractEvalOpProcessor.evalOpTimer)
                .time();
        Iterator<?> results = Collections.emptyIterator();
        Frame last = null;
        AuthenticatedUser login = job.connection.login();
        try (MemoryWatch.Account memory = memoryWatch.open(job::stopForMemory);
                Caller caller = Caller.enter(login == null ? null : login.getName(), request.readOnly())) {
            if (settings.enableAuditLog) {
                AUDIT.info(
                        "User {} with address {} requested: {}",
                        job.connection.user(),
                        job.connection.address().replaceFirst("^/", ""),
                        request.gremlin());
            }
            graphs.beforeQueryStart(request.message());
            GraphOp ending = Request.isInSession(request.message()) ? endingOf(request) : null;
            if (ending == null) {
                results = evaluator.evaluate(request, scope, memory);
            }
            last = Results.sendAllButLast(job, results, memory, workers);
            if (ending != null) {
                end(job, ending);
            } else if (request.commitsItself()) {
                commit(job);
            }
            graphs.onQuerySuccess(request.message());
        } catch (Throwable failure) {
            if (last != null) {
                last.tryRelease();
            }
            if (failure instanceof OutOfMemoryError) {
                // Let go of what the query holds, or there may be no room for its answer.
                results = Collections.emptyIterator();
                timing.stop();
            } else {
                reportIfSlow(job, timing.stop());
            }
            fail(job, results, failure, listener);
            return;
        }
        reportIfSlow(job, timing.stop());
        listener.ended(true);
        job.succeed(last);
    }

    private void reportIfSlow(Job job, long nanos) {
        long millis = TimeUnit.NANOSECONDS.toMillis(nanos);
        if (slowMillis > 0 && millis >= slowMillis && !job.isAnswered()) {
            Incident.SLOW.report(
                    job, "A slow request took " + millis + " ms; profile() shows where a query's time goes");
        }
    }

    /** The commit or rollback that a driver sends as bytecode, or null for any other request. */
    static @Nullable GraphOp endingOf(Request request) {
        if (request.gremlin() instanceof Bytecode bytecode) {
            for (GraphOp ending : GraphOp.values()) {
                if (ending.equals(bytecode)) {
                    return ending;
                }
            }
        }
        return null;
    }

    private void end(Job job, GraphOp ending) {
        Transaction transaction = evaluator.sourceOf(job.request).getGraph().tx();
        job.beginCommit();
        if (transaction.isOpen() && ending == GraphOp.TX_COMMIT) {
            transaction.commit();
        } else if (transaction.isOpen()) {
            transaction.rollback();
        }
    }

    private void commit(Job job) {
        if (workers.holdsUpTooManyCommits() && hasWrites()) {
            throw new Refused(
                    ResponseStatusCode.TOO_MANY_REQUESTS,
                    "Too many commits are waiting, as they do during an import. Nothing was stored; try again later");
        }
        job.beginCommit();
        if (settings.strictTransactionManagement && !job.request.aliases().isEmpty()) {
            graphs.commit(new HashSet<>(job.request.aliases().values()));
            graphs.rollbackAll();
        } else {
            graphs.commitAll();
        }
    }

    private void fail(Job job, Iterator<?> results, Throwable failure, Listener listener) {
        try {
            if (job.request.commitsItself()) {
                graphs.rollbackAll();
            }
            CloseableIterator.closeIterator(results);
            graphs.onQueryError(job.request.message(), failure);
            if (failure instanceof OutOfMemoryError) {
                Incident.MEMORY.report(job, Errors.OUT_OF_MEMORY);
            }
            LOG.debug("The request {} failed", job.request.id(), failure);
        } finally {
            listener.ended(false);
            job.fail(Errors.response(job.request, failure));
        }
    }

    private boolean hasWrites() {
        return graphs.getGraphNames().stream()
                .map(graphs::getGraph)
                .anyMatch(graph -> graph instanceof TvaGraph tva
                        && tva.tx().isOpen()
                        && tva.engineTransaction().hasWrites());
    }

    /** Whether this thread has a transaction open on any graph. */
    boolean hasTransaction() {
        for (String name : graphs.getGraphNames()) {
            Graph graph = graphs.getGraph(name);
            if (graph != null
                    && graph.features().graph().supportsTransactions()
                    && graph.tx().isOpen()) {
                return true;
            }
        }
        return false;
    }

    void rollBack() {
        graphs.rollbackAll();
    }
}
