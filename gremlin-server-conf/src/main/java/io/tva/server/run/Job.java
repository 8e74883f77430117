package io.tva.server.run;

import io.tva.server.guard.Refused;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.server.handler.Frame;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/**
 * One request, from its arrival to its last response. The worker races with the timeout, a cancellation and the end of
 * the connection. This class settles that race: a request gets exactly one final response, and a request that is
 * reported as stopped does not go on to commit.
 */
final class Job {
    private enum State {
        STOPPABLE,
        COMMITTING,
        ANSWERED
    }

    final Request request;
    final Connection connection;

    private final Consumer<Job> onAnswered;
    private State state = State.STOPPABLE;
    private @Nullable Thread worker;
    private @Nullable Future<?> timeout;
    private volatile @Nullable Long commitBegan;

    Job(Request request, Connection connection, Consumer<Job> onAnswered) {
        this.request = request;
        this.connection = connection;
        this.onAnswered = onAnswered;
    }

    synchronized void startTimeout() {
        if (request.timeoutMillis() > 0) {
            timeout = connection.timer().schedule(this::timeOut, request.timeoutMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private void timeOut() {
        String reason = "The request exceeded its evaluationTimeout of " + request.timeoutMillis() + " ms";
        ResponseMessage response = ResponseMessage.build(request.id())
                .code(ResponseStatusCode.SERVER_ERROR_TIMEOUT)
                .statusMessage(reason)
                .statusAttributeException(new TimeoutException(reason))
                .create();
        synchronized (this) {
            if (state == State.STOPPABLE) {
                String cause;
                if (worker == null) {
                    cause = " before it could start. The server, or this client's session, has too much to do";
                } else if (connection.hasRoom()) {
                    cause = ". Narrow the query, add an index, or raise the timeout";
                } else {
                    cause = ", while its client was not reading the results";
                }
                Incident.TIMEOUT.report(this, reason + cause);
                stop(response);
            }
        }
    }

    void stop(Refused reason) {
        stop(reason.response(request.id()));
    }

    synchronized void stopForMemory(String reason) {
        if (state == State.STOPPABLE) {
            Incident.MEMORY.report(this, reason);
            stop(Refused.malformed(reason));
        }
    }

    synchronized boolean isAnswered() {
        return state == State.ANSWERED;
    }

    private synchronized void stop(ResponseMessage response) {
        if (state == State.STOPPABLE) {
            fail(response);
            if (worker != null) {
                worker.interrupt();
            }
        }
    }

    /** Runs the work on this thread, unless the request was stopped while it waited. The work must answer it. */
    void run(Consumer<Job> work) {
        synchronized (this) {
            if (state == State.ANSWERED) {
                return;
            }
            worker = Thread.currentThread();
        }
        try {
            work.accept(this);
        } finally {
            synchronized (this) {
                worker = null;
            }
            // An interrupt that was meant for this request must not reach the thread's next one.
            Thread.interrupted();
        }
    }

    /** From here on the request cannot be stopped, so its client learns whether the commit succeeded. */
    synchronized void beginCommit() {
        if (state == State.ANSWERED) {
            throw new TraversalInterruptedException();
        }
        state = State.COMMITTING;
        commitBegan = System.nanoTime();
    }

    /** Zero if the commit has not begun. It takes no lock. */
    long nanosInCommit() {
        Long began = commitBegan;
        return began == null ? 0 : System.nanoTime() - began;
    }

    synchronized void sendPart(Frame frame) {
        if (state == State.ANSWERED) {
            frame.tryRelease();
            throw new TraversalInterruptedException();
        }
        connection.send(frame);
    }

    synchronized void succeed(Frame last) {
        if (markAnswered()) {
            connection.send(last);
        } else {
            last.tryRelease();
        }
    }

    synchronized void fail(ResponseMessage error) {
        if (markAnswered()) {
            connection.send(error);
        }
    }

    private boolean markAnswered() {
        if (state == State.ANSWERED) {
            return false;
        }
        state = State.ANSWERED;
        if (timeout != null) {
            timeout.cancel(false);
        }
        onAnswered.accept(this);
        return true;
    }
}
