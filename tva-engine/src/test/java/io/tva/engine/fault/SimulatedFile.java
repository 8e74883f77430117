package io.tva.engine.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A file's bytes as programs see them, as the disk has them, and the writes between the two. */
final class SimulatedFile {
    /** A write, or with no bytes a truncation. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Change(int position, byte[] bytes) {
        byte[] applyTo(byte[] content) {
            if (bytes == null) {
                return Arrays.copyOf(content, position);
            }
            byte[] changed = Arrays.copyOf(content, Math.max(content.length, position + bytes.length));
            System.arraycopy(bytes, 0, changed, position, bytes.length);
            return changed;
        }

        /** Only a stretch of it arrives. Where it extends the file, the rest may be whatever the blocks held before. */
        byte[] tear(byte[] content, Random random) {
            byte[] base = content;
            if (random.nextBoolean() && position + bytes.length > content.length) {
                byte[] junk = new byte[position + bytes.length - content.length];
                random.nextBytes(junk);
                base = new Change(content.length, junk).applyTo(content);
            }
            int from = random.nextBoolean() ? 0 : random.nextInt(bytes.length + 1);
            int to = from + random.nextInt(bytes.length - from + 1);
            return new Change(position + from, Arrays.copyOfRange(bytes, from, to)).applyTo(base);
        }
    }

    private final List<Change> unsynced = new ArrayList<>();
    private byte[] durable = new byte[0];
    private byte[] visible = durable;

    byte[] content() {
        return visible;
    }

    void write(long position, byte[] bytes) {
        Change change = new Change((int) position, bytes);
        unsynced.add(change);
        visible = change.applyTo(visible);
    }

    void truncate(long size) {
        write(size, null);
    }

    void sync() {
        unsynced.forEach(change -> durable = change.applyTo(durable));
        unsynced.clear();
    }

    /** As Linux may after a failed sync: the pages stay readable, count as clean, and are never written. */
    void forgetUnsynced() {
        unsynced.clear();
    }

    SimulatedFile copy() {
        SimulatedFile copy = new SimulatedFile();
        copy.durable = visible;
        copy.visible = visible;
        return copy;
    }

    SimulatedFile afterPowerCut(Random random) {
        byte[] content = durable;
        for (Change change : unsynced) {
            int fate = random.nextInt(3);
            if (fate > 0) {
                content = fate == 1 && change.bytes != null ? change.tear(content, random) : change.applyTo(content);
            }
        }
        SimulatedFile survivor = new SimulatedFile();
        survivor.durable = content;
        survivor.visible = content;
        return survivor;
    }
}
