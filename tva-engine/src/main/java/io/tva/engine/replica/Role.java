package io.tva.engine.replica;

import static java.util.Objects.requireNonNull;

import io.tva.engine.error.NotWriterException;
import io.tva.engine.error.ReplicationException;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.error.TvaException;
import io.tva.engine.log.LogFiles;
import io.tva.engine.log.LogPoint;
import io.tva.engine.log.Shipper;
import io.tva.engine.tx.Gate;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a copy may do at the moment, which any thread can ask. A failure ends a term, and only the {@link Node} begins one. */
final class Role implements Gate, Shipper {
    private static final Logger LOG = LoggerFactory.getLogger(Role.class);

    enum State {
        /** Only the node's thread writes to the store, and what it writes comes from the topic. */
        FOLLOWING,
        WRITING,
        /** Nobody writes, but the log may still have commits queued that must never be taken for the topic's. */
        BROKEN
    }

    private final Topic topic;
    private final LocalCopy local;
    private final Thread follower;
    private final AtomicReference<State> state = new AtomicReference<>(State.FOLLOWING);

    /** Whether this copy is the writer for all it knows, and so writes again as soon as it can. */
    private volatile boolean isWriter;

    /** Null only while following. */
    private volatile @Nullable Sender sender;

    private volatile @Nullable String problem;
    private volatile @Nullable Mismatch mismatch;

    /** A value of {@link System#nanoTime}. A fenced writer waits until then for its successor to show itself. */
    private volatile long resumeAt = System.nanoTime();

    Role(Topic topic, LocalCopy local, Thread follower, boolean isWriter) {
        this.topic = topic;
        this.local = local;
        this.follower = follower;
        this.isWriter = isWriter;
    }

    State state() {
        return requireNonNull(state.get());
    }

    boolean isWriter() {
        return isWriter;
    }

    boolean isDueToResume() {
        return isWriter && System.nanoTime() - resumeAt >= 0;
    }

    @Nullable
    Sender sender() {
        return sender;
    }

    @Nullable
    String problem() {
        return problem;
    }

    @Nullable
    Mismatch mismatch() {
        return mismatch;
    }

    /** Why this copy cannot do its job, or null if it can. A replica that is merely out of touch still serves reads. */
    @Nullable
    StoreReadOnlyException failure() {
        Mismatch fatal = mismatch;
        if (fatal != null) {
            return new StoreReadOnlyException(fatal, false);
        } else if (!isWriter || state() == State.WRITING) {
            return null;
        }
        return outage("");
    }

    @Override
    public @Nullable TvaException refusalToWrite() {
        if (state() == State.WRITING || Thread.currentThread().equals(follower)) {
            return null;
        }
        Mismatch fatal = mismatch;
        if (fatal != null) {
            return new StoreReadOnlyException(fatal, false);
        } else if (isWriter) {
            return outage(". Nothing was stored");
        }
        return new NotWriterException("This is a replica, which takes no writes. Write to the writer of the topic '"
                + topic.name() + "', or make this copy the writer with tva promote");
    }

    @Override
    public @Nullable TvaException refusalToRead() {
        Mismatch fatal = mismatch;
        return fatal == null
                ? null
                : new ReplicationException("This copy serves nothing. " + fatal.getMessage(), fatal);
    }

    @Override
    public void ship(LogPoint after, Unit unit, LogFiles.Source entries) throws IOException {
        State now = state();
        if (now == State.BROKEN) {
            throw new TopicException("The store has lost touch with its topic. Nothing was stored");
        } else if (now == State.WRITING) {
            try {
                requireNonNull(sender).send(local.markAt(after), unit, entries);
            } catch (IOException | RuntimeException | Error e) {
                breakOff(e);
                throw e;
            }
        }
    }

    void beginTerm(Sender claimant) {
        sender = claimant;
        problem = null;
        // In this order, no write meets a failure in between.
        state.set(State.WRITING);
        isWriter = true;
    }

    /** Ends the term, if there is one, since the topic may now hold what the store does not. */
    void breakOff(Throwable cause) {
        if (state() == State.WRITING) {
            if (cause instanceof TopicException failed && failed.isFenced()) {
                resumeAt = System.nanoTime() + topic.patience().toNanos() / 2;
            }
            report(cause);
            state.compareAndSet(State.WRITING, State.BROKEN);
        }
    }

    /** Goes on from a broken term, once the log has dropped its queue. Returns how far that term had come. */
    Place follow() {
        try (Sender ended = requireNonNull(sender)) {
            sender = null;
            state.set(State.FOLLOWING);
            return ended.place();
        }
    }

    void stepDown() {
        if (isWriter) {
            isWriter = false;
            problem = null;
            LOG.warn(
                    "Another copy is the writer of the topic '{}', so this one is a replica. tva promote changes that",
                    topic.name());
        }
    }

    void halt(Mismatch cause) {
        mismatch = cause;
        LOG.error("This copy serves nothing from now on. {}", cause.getMessage());
    }

    void report(Throwable failure) {
        Throwable cause = failure;
        // The innermost failure of the topic leaves out what became of one particular write.
        for (Throwable inner = failure; inner != null; inner = inner.getCause()) {
            cause = inner instanceof TopicException ? inner : cause;
        }
        String message = cause instanceof TvaException ? cause.getMessage() : cause.toString();
        if (!Objects.equals(message, problem)) {
            LOG.warn("Replication is held up: {}", message);
        }
        problem = message;
    }

    void reportFollowing() {
        if (problem != null && !isWriter) {
            problem = null;
            LOG.info("This replica follows the topic '{}' again", topic.name());
        }
    }

    private StoreReadOnlyException outage(String outcome) {
        String cause = Objects.requireNonNullElse(problem, "It is catching up with its topic");
        return new StoreReadOnlyException(
                new ReplicationException("The store refuses writes for now. " + cause + outcome), true);
    }
}
