package io.tva.engine.replica;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** One partition in memory, with transactions, fencing and retention, and with failures on demand. Nothing in it times out. */
public final class FakeKafka {
    enum Fault {
        LOSES_THE_RECORDS,
        LOSES_THE_COMMIT,
        LOSES_THE_ANSWER
    }

    private enum Outcome {
        OPEN,
        COMMITTED,
        ABORTED
    }

    private static final class Exchange {
        Outcome outcome = Outcome.OPEN;
        boolean hasEntries;
    }

    /** A marker has no bytes. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Stored(byte[] bytes, Exchange exchange) {}

    private final List<Stored> log = new ArrayList<>();
    private boolean exists;
    private int beginning;
    private int epoch;
    private Exchange open;
    private Fault fault;
    private boolean losesNextMarker;
    private boolean hasLostMarker;

    public Link connect() {
        return connect("shop");
    }

    Link connect(String name) {
        return new Link(name);
    }

    /** Strikes the next transaction that is more than a heartbeat. */
    synchronized void inject(Fault next) {
        fault = next;
    }

    /** The next commit of entries is acknowledged but stays open, and its writer is cut off. */
    synchronized void loseNextMarker() {
        losesNextMarker = true;
    }

    synchronized int fences() {
        return epoch;
    }

    synchronized int size() {
        return log.size();
    }

    synchronized void deleteBefore(int offset) {
        beginning = Math.max(beginning, offset);
    }

    synchronized void loseFrom(int offset) {
        log.subList(offset, log.size()).clear();
    }

    /** As another program would. No transaction may be open. */
    synchronized void append(byte[] stray) {
        Exchange plain = new Exchange();
        plain.outcome = Outcome.COMMITTED;
        exists = true;
        log.add(new Stored(stray, plain));
    }

    synchronized List<byte[]> records() {
        return log.stream()
                .skip(beginning)
                .map(Stored::bytes)
                .filter(Objects::nonNull)
                .toList();
    }

    private void decide(Outcome outcome) {
        if (open != null) {
            open.outcome = outcome;
            log.add(new Stored(null, open));
            open = null;
            notifyAll();
        }
    }

    private int decided() {
        int end = log.size();
        while (open != null && end > 0 && log.get(end - 1).exchange() == open) {
            end--;
        }
        return end;
    }

    /** One store's connection, which can be cut. */
    public final class Link implements Topic {
        private final String name;
        volatile boolean isCut;
        volatile boolean starvesTheFollower;

        private Link(String name) {
            this.name = name;
        }

        private <T> T call(Supplier<T> call) {
            synchronized (FakeKafka.this) {
                if (isCut) {
                    throw new TopicException("Kafka did not answer");
                }
                return call.get();
            }
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public Duration patience() {
            return Duration.ofMillis(300);
        }

        @Override
        public boolean exists() {
            return call(() -> exists);
        }

        @Override
        public void create() {
            call(() -> exists = true);
        }

        @Override
        public long beginning() {
            return call(() -> beginning);
        }

        @Override
        public long decidedEnd() {
            return call(FakeKafka.this::decided);
        }

        @Override
        public long end() {
            return call(log::size);
        }

        @Override
        public Reader reader() {
            return new Reading();
        }

        @Override
        public void finishLostCommit() {
            call(() -> {
                if (hasLostMarker) {
                    hasLostMarker = false;
                    epoch++;
                    decide(Outcome.COMMITTED);
                }
                return epoch;
            });
        }

        @Override
        public Writer fence() {
            return call(() -> {
                if (!hasLostMarker) {
                    decide(Outcome.ABORTED);
                }
                return new Writing(++epoch);
            });
        }

        @Override
        public void close() {}

        private final class Reading implements Reader {
            private int position;

            @Override
            public void seek(long offset) {
                position = (int) offset;
            }

            @Override
            public long position() {
                return position;
            }

            @Override
            public Message next(Duration wait) {
                return call(() -> {
                    if (position < beginning || position > log.size()) {
                        throw new TopicException("The offset is out of range");
                    } else if (position >= decided()
                            || (starvesTheFollower
                                    && Thread.currentThread().getName().equals("tva-replication"))) {
                        pause(wait);
                        return null;
                    }
                    Stored stored = log.get(position++);
                    boolean isVisible = stored.bytes() != null && stored.exchange().outcome == Outcome.COMMITTED;
                    return isVisible ? new Message(position - 1, stored.bytes()) : null;
                });
            }

            private void pause(Duration wait) {
                try {
                    TimeUnit.NANOSECONDS.timedWait(FakeKafka.this, wait.toNanos());
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
            }

            @Override
            public void close() {}
        }

        private final class Writing implements Writer {
            private final int ownEpoch;

            Writing(int ownEpoch) {
                this.ownEpoch = ownEpoch;
            }

            private long act(Runnable action) {
                return call(() -> {
                    if (ownEpoch != epoch) {
                        throw new TopicException("Kafka has fenced this writer", null, true);
                    }
                    action.run();
                    return log.size() + 1;
                });
            }

            private void failIf(Fault kind, boolean hasEntries) {
                if (fault == kind && hasEntries) {
                    fault = null;
                    throw new TopicException("Kafka did not answer");
                }
            }

            @Override
            public void begin() {
                act(() -> open = new Exchange());
            }

            @Override
            public void send(byte[] record) {
                assertThat(record.length).isLessThanOrEqualTo(Chunk.MOST_BYTES);
                act(() -> {
                    open.hasEntries |= record.length > Chunk.HEADER_BYTES;
                    log.add(new Stored(record, open));
                });
            }

            @Override
            public long flush() {
                return act(() -> failIf(Fault.LOSES_THE_RECORDS, open.hasEntries));
            }

            @Override
            public void commit() {
                act(() -> {
                    boolean hasEntries = open.hasEntries;
                    failIf(Fault.LOSES_THE_COMMIT, hasEntries);
                    if (hasEntries && losesNextMarker) {
                        losesNextMarker = false;
                        hasLostMarker = true;
                        isCut = true;
                        return;
                    }
                    decide(Outcome.COMMITTED);
                    failIf(Fault.LOSES_THE_ANSWER, hasEntries);
                });
            }

            @Override
            public void close() {}
        }
    }
}
