package io.tva.engine.replica;

import io.tva.engine.log.LogPoint;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides whether a copy writes or follows, step by step, on the node's thread.
 *
 * <p>An entry reaches the store's own log only once the topic has it. So after any failure the store holds a prefix of the
 * topic, and one procedure recovers from them all: take back what is not in the log, follow the topic to its end, and write
 * again if the last term there is still this directory's. Safety rests on the fence alone, since every term begins by fencing
 * and then reading to the end. The terms only keep a former writer from taking the role back.
 */
final class Succession implements Follower.Listener, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Succession.class);
    private static final int TRIES_TO_PROMOTE = 3;
    private static final int HEARTBEATS_PER_PATIENCE = 5;

    private final Topic topic;
    private final LocalCopy local;
    private final Role role;
    private final Follower follower;
    private final Duration pause;
    private Binding binding;
    private boolean hasTakenWrites;

    Succession(Topic topic, LocalCopy local, Role role, Binding binding, ChunkReader chunks, Duration pause) {
        this.topic = topic;
        this.local = local;
        this.role = role;
        this.binding = binding;
        this.pause = pause;
        this.follower = new Follower(topic, local, chunks, binding.place(), this);
    }

    /** Catches up, and begins a term if that is this copy's right. A topic that does not fit is neither fenced nor written. */
    void join() throws IOException {
        if (!binding.topic().equals(topic.name())) {
            throw Mismatch.boundElsewhere(topic.name(), binding.topic());
        } else if (!isNewToTopic() && !topic.exists()) {
            throw Mismatch.vanished(topic.name());
        } else if (isNewToTopic() && !role.isWriter()) {
            awaitWriter();
        } else if (isNewToTopic() && !topic.exists()) {
            topic.create();
            LOG.warn("There was no topic '{}', so it was created for this store", topic.name());
        } else if (!isNewToTopic() && role.isWriter()) {
            topic.finishLostCommit();
        }
        follower.catchUp(false);
        local.keepIdentity(local.identity());
        if (role.isWriter()) {
            resume();
        } else if (follower.lastTerm() != null && isLastTermOurs()) {
            LOG.warn("This replica was the last writer of the topic '{}', which now has none", topic.name());
        }
        save(binding());
    }

    /** Does what is due, and takes little longer than the pause unless there is much to do. */
    void step() throws IOException {
        Sender sender = role.sender();
        if (role.state() == Role.State.BROKEN) {
            leaveBrokenTerm();
        } else if (sender == null && role.isDueToResume()) {
            topic.finishLostCommit();
            follower.catchUp(false);
            resume();
        } else if (sender == null) {
            follower.follow(pause);
            if (!isLastTermOurs()) {
                role.stepDown();
            }
            role.reportFollowing();
        } else if (sender.silence().compareTo(topic.patience().dividedBy(HEARTBEATS_PER_PATIENCE)) > 0) {
            // This tells an idle writer that it was fenced, and keeps retention from emptying the topic.
            local.shipHeartbeat();
        } else {
            LockSupport.parkNanos(pause.toNanos());
        }
    }

    /** Returns false if this copy was taking writes already. */
    boolean promote() throws IOException {
        if (role.state() == Role.State.WRITING) {
            try {
                local.shipHeartbeat();
                return false;
            } catch (TopicException e) {
                LOG.debug("The term had ended unnoticed", e);
            }
        }
        if (role.state() == Role.State.BROKEN) {
            leaveBrokenTerm();
        }
        for (int tries = 1; ; tries++) {
            topic.finishLostCommit();
            // The old writer can go on while this copy reads the bulk of what it lacks.
            follower.catchUp(false);
            try {
                takeOver(true);
                return true;
            } catch (TopicException e) {
                // The old writer may have been reconnecting at the same moment.
                if (!e.isFenced() || tries == TRIES_TO_PROMOTE) {
                    throw e;
                }
            }
        }
    }

    /** Called after a step or a promotion has failed. */
    void recoverFrom(Throwable failure) {
        role.breakOff(failure);
        role.report(failure);
        follower.restartAt(follower.place());
    }

    /** With the place that the store has reached. */
    Binding binding() {
        Sender sender = role.sender();
        return binding.at(sender != null ? sender.place() : follower.place());
    }

    @Override
    public boolean mayAdopt() {
        return !role.isWriter() && isNewToTopic();
    }

    @Override
    public void beforeParcelOf(long term) throws IOException {
        if (hasTakenWrites && !binding.holds(term)) {
            role.stepDown();
            local.forgetUncommittedNames();
            hasTakenWrites = false;
        }
    }

    @Override
    public void close() {
        follower.close();
    }

    /** A writer that was started at the same moment needs a little time. */
    private void awaitWriter() {
        long deadline = System.nanoTime() + topic.patience().toNanos();
        while (!topic.exists() || topic.decidedEnd() == 0) {
            if (System.nanoTime() - deadline > 0) {
                throw Mismatch.noWriterYet(topic.name());
            }
            LockSupport.parkNanos(pause.toNanos());
        }
    }

    private void leaveBrokenTerm() {
        local.settle();
        follower.restartAt(role.follow());
    }

    private void resume() throws IOException {
        if (role.isWriter() && isLastTermOurs()) {
            takeOver(false);
        } else {
            role.stepDown();
        }
    }

    /** @param promoted whether to go on even if the last term is another copy's */
    private void takeOver(boolean promoted) throws IOException {
        long term = Sender.newTerm();
        Sender claimant = new Sender(topic.fence(), local.identity(), term);
        try {
            follower.catchUp(true);
            boolean wasOurs = isLastTermOurs();
            if (!wasOurs && !promoted) {
                // The copy that has just been fenced holds the last term, so it will resume.
                role.stepDown();
                return;
            }
            long earlier = wasOurs ? Objects.requireNonNullElse(follower.lastTerm(), 0L) : 0;
            save(new Binding(topic.name(), term, earlier, follower.place()));
            LogPoint point = local.point();
            claimant.claim(local.markAt(point), follower.place().offset());
            hasTakenWrites = true;
            role.beginTerm(claimant);
            LOG.info(
                    "This copy takes writes, as the writer of the topic '{}', from version {}",
                    topic.name(),
                    point.version());
        } finally {
            if (role.sender() == null) {
                claimant.close();
            }
        }
    }

    private boolean isNewToTopic() {
        return binding.place().equals(Place.NOWHERE);
    }

    private boolean isLastTermOurs() {
        Long term = follower.lastTerm();
        return term == null || binding.holds(term);
    }

    private void save(Binding changed) throws IOException {
        changed.write(local.directory());
        binding = changed;
    }
}
