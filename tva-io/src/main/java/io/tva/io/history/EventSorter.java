package io.tva.io.history;

import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.io.report.Refusal;
import io.tva.io.scratch.ScratchFile;
import it.unimi.dsi.fastutil.io.FastBufferedInputStream;
import it.unimi.dsi.fastutil.io.FastBufferedOutputStream;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stable sort of events by time. Whenever its memory is full it writes a sorted run to disk, to be merged later. */
public final class EventSorter implements Closeable {
    private static final int BUFFER = 1 << 15;
    /** Small runs sort within the CPU cache, and leave more work to the merge, which runs on its own thread. */
    private static final int MOST_MEMORY = 16 << 20;

    private record Run(long offset, int events) {}

    private final EventCodec codec = new EventCodec();
    private final Path tempDir;
    private final long memory;
    private final List<Run> runs = new ArrayList<>();
    private final ByteWriter bytes = new ByteWriter("A row", Integer.MAX_VALUE - 8);
    private final LongArrayList times = new LongArrayList();
    /**
     * For each event, its offset in {@code bytes} (high 32 bits) and its length. The offset keeps equal times in input
     * order.
     */
    private final LongArrayList places = new LongArrayList();

    private @Nullable ScratchFile spill;
    private long size;

    public EventSorter(Path tempDir) {
        // While an array grows it briefly needs three times its size, and the store needs most of the heap.
        this(tempDir, Math.min(MOST_MEMORY, Runtime.getRuntime().maxMemory() / 24));
    }

    EventSorter(Path tempDir, long memory) {
        this.tempDir = tempDir;
        this.memory = memory;
    }

    public void add(Event event) {
        int offset = bytes.size();
        codec.write(event, bytes);
        times.add(event.time());
        places.add((long) offset << Integer.SIZE | (bytes.size() - offset));
        size++;
        if (bytes.size() + 2L * Long.BYTES * times.size() >= memory) {
            try {
                spill();
            } catch (IOException e) {
                throw new Refusal(
                        "Cannot sort in " + tempDir + " (" + e.getMessage() + "); name another folder with --temp-dir",
                        e);
            }
        }
    }

    public long size() {
        return size;
    }

    private void spill() throws IOException {
        if (spill == null) {
            spill = new ScratchFile(tempDir);
        }
        sortMemory();
        runs.add(new Run(spill.size(), times.size()));
        DataOutputStream out = new DataOutputStream(new FastBufferedOutputStream(spill.append(), BUFFER));
        for (int i = 0; i < times.size(); i++) {
            out.writeLong(times.getLong(i));
            out.writeInt(length(i));
            out.write(bytes.array(), offset(i), length(i));
        }
        out.flush();
        bytes.truncate(0);
        times.clear();
        places.clear();
    }

    private void sortMemory() {
        LongArrays.radixSort(times.elements(), places.elements(), 0, times.size());
    }

    private int offset(int index) {
        return (int) (places.getLong(index) >>> Integer.SIZE);
    }

    private int length(int index) {
        return (int) places.getLong(index);
    }

    /** The events so far. It may be called again, but nothing may be added while one result is being read. */
    public Events sorted() throws IOException {
        sortMemory();
        List<Events> parts = new ArrayList<>();
        if (spill != null) {
            for (Run run : runs) {
                parts.add(fromDisk(spill, run));
            }
        }
        parts.add(fromMemory());
        return merge(parts);
    }

    private Events fromMemory() {
        return new Events() {
            private int next;

            @Override
            public @Nullable Event next() {
                if (next == times.size()) {
                    return null;
                }
                int index = next++;
                return codec.read(times.getLong(index), new ByteReader(bytes.array(), offset(index), length(index)));
            }
        };
    }

    private Events fromDisk(ScratchFile file, Run run) {
        DataInputStream in = new DataInputStream(new FastBufferedInputStream(file.readFrom(run.offset()), BUFFER));
        return new Events() {
            private int left = run.events();

            @Override
            public @Nullable Event next() throws IOException {
                if (left == 0) {
                    return null;
                }
                left--;
                long time = in.readLong();
                byte[] packed = new byte[in.readInt()];
                in.readFully(packed);
                return codec.read(time, new ByteReader(packed));
            }
        };
    }

    private static final class Head {
        final int part;
        Event event;

        Head(int part, Event event) {
            this.part = part;
            this.event = event;
        }
    }

    /** Merges sorted streams. Events with equal times come in the order of their streams. */
    public static Events merge(List<Events> parts) throws IOException {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        Comparator<Head> order = (a, b) -> a.event.time() == b.event.time()
                ? Integer.compare(a.part, b.part)
                : Long.compare(a.event.time(), b.event.time());
        ObjectHeapPriorityQueue<Head> heads = new ObjectHeapPriorityQueue<>(order);
        for (int part = 0; part < parts.size(); part++) {
            Event first = parts.get(part).next();
            if (first != null) {
                heads.enqueue(new Head(part, first));
            }
        }
        return () -> {
            if (heads.isEmpty()) {
                return null;
            }
            Head head = heads.first();
            Event event = head.event;
            Event following = parts.get(head.part).next();
            if (following == null) {
                heads.dequeue();
            } else {
                head.event = following;
                heads.changed();
            }
            return event;
        };
    }

    @Override
    public void close() throws IOException {
        if (spill != null) {
            spill.close();
        }
    }
}
