package io.tva.io.scratch;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Reads items from a source on a background thread, into a bounded queue. If the source throws, the consumer first gets
 * the items that came before, and then the exception.
 */
public final class ReadAhead<T> implements AutoCloseable {
    private static final int MOST_ITEMS = 2048;
    private static final int MOST_WEIGHT = 1 << 17;
    private static final int CHUNKS = 8;
    private static final int CHECK_MILLIS = 10;

    /** Gives the next item, or null after the last. */
    public interface Source<T> {
        @Nullable
        T next() throws IOException;
    }

    private record Chunk<T>(List<T> items, boolean isLast) {}

    private final BlockingQueue<Chunk<T>> queue = new ArrayBlockingQueue<>(CHUNKS);
    private final Thread thread;
    private volatile @Nullable Throwable failure;
    private volatile boolean closed;
    private Chunk<T> current = new Chunk<>(List.of(), false);
    private int position;

    /** @param weight an item's size in characters, which bounds the memory held */
    public ReadAhead(Source<T> source, ToIntFunction<T> weight) {
        thread = new Thread(() -> fill(source, weight), "tva-read-ahead");
        thread.setDaemon(true);
        thread.start();
    }

    private void fill(Source<T> source, ToIntFunction<T> weight) {
        List<T> items = new ArrayList<>();
        try {
            long held = 0;
            for (T item; !closed && (item = source.next()) != null; ) {
                items.add(item);
                held += weight.applyAsInt(item);
                if (items.size() == MOST_ITEMS || held >= MOST_WEIGHT) {
                    queue.put(new Chunk<>(items, false));
                    items = new ArrayList<>(MOST_ITEMS);
                    held = 0;
                }
            }
        } catch (IOException | InterruptedException | RuntimeException | Error e) {
            failure = e;
        }
        try {
            queue.put(new Chunk<>(items, true));
        } catch (InterruptedException | OutOfMemoryError e) {
            failure = e;
        }
    }

    /** The next item, or null after the last. */
    public @Nullable T next() throws IOException {
        while (position == current.items().size()) {
            if (current.isLast()) {
                throwFailure();
                return null;
            }
            current = take();
            position = 0;
        }
        return current.items().get(position++);
    }

    private Chunk<T> take() throws IOException {
        try {
            while (true) {
                boolean wasAlive = thread.isAlive();
                Chunk<T> chunk = queue.poll(CHECK_MILLIS, TimeUnit.MILLISECONDS);
                if (chunk != null) {
                    return chunk;
                }
                if (!wasAlive) {
                    throwFailure();
                    throw new IllegalStateException("Reading stopped early");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("Interrupted", e);
        }
    }

    private void throwFailure() throws IOException {
        Throwable cause = failure;
        if (cause instanceof RuntimeException unchecked) {
            throw unchecked;
        } else if (cause instanceof Error error) {
            throw error;
        } else if (cause != null) {
            throw cause instanceof IOException own ? own : new IOException(cause);
        }
    }

    /**
     * Waits until the thread has stopped using the source. It is not interrupted, since that would close a file's
     * channel.
     */
    @Override
    public void close() {
        closed = true;
        // This unblocks the thread: it adds at most two more chunks, and they now fit.
        queue.clear();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
