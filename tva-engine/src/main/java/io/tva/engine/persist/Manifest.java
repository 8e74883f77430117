package io.tva.engine.persist;

import io.tva.engine.catalog.Catalog;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.disk.SmallFile;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.StoreDamagedException.Remedy;
import io.tva.engine.log.LogFiles;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Horizon;
import io.tva.engine.storage.Checkpoint;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * {@code checkpoint.tva}, which names the store's checkpoint. Replacing it is the one step that switches to a new one.
 * It is a {@link SmallFile} of kind "CKPT":
 *
 * <pre>
 * number | version | horizon version | horizon time | next generated id of each kind | {@link Catalog}
 *        | (name, length, CRC32C) ...
 * </pre>
 *
 * @param format format 1 has no catalog
 * @param number names the directory, {@code checkpoint-<number>.tva}
 * @param nextIds the next id to generate, indexed by the element kind's code; kept here so that the ids of purged elements are not generated again
 */
record Manifest(int format, long number, Checkpoint checkpoint, List<Long> nextIds, Catalog catalog) {
    static final String NAME = "checkpoint.tva";

    /** The suffix is required, so that a user's own {@code checkpoint-500} is not deleted as a stale checkpoint. */
    private static final Pattern DIRECTORY = Pattern.compile("checkpoint-(\\d{1,18})\\.tva");

    private static final String KIND = "CKPT";

    static Path directory(Path store, long number) {
        return store.resolve("checkpoint-" + number + ".tva");
    }

    /** The number in the name of a checkpoint's directory, or -1 for any other name. */
    static long numberOf(String name) {
        Matcher matcher = DIRECTORY.matcher(name);
        return matcher.matches() ? Long.parseLong(matcher.group(1)) : -1;
    }

    /** Null if the store has no checkpoint. */
    static @Nullable Manifest read(Disk disk, Path store) throws IOException {
        // The logs are listed first. The first log is deleted only after the manifest is written, so a checkpoint that
        // another process takes between the two listings cannot make the manifest look lost.
        List<Long> logs = new LogFiles(disk, store).firstPositions();
        List<String> names = disk.list(store);
        if (!names.contains(NAME)) {
            refuseIfLost(store, logs, names);
            return null;
        }
        SmallFile.Content content = SmallFile.read(disk, store.resolve(NAME), KIND, Remedy.RESTORE);
        ByteReader in = content.body();
        long number = in.readUnsigned();
        long version = in.readUnsigned();
        Horizon horizon = new Horizon(in.readUnsigned(), in.readSigned());
        List<Long> nextIds =
                Arrays.stream(ElementKind.values()).map(kind -> in.readSigned()).toList();
        Catalog catalog = content.format() == FileHeader.FORMAT_1 ? Catalog.EMPTY : Catalog.read(in);
        List<Checkpoint.Part> parts = new ArrayList<>();
        while (in.hasMore()) {
            parts.add(new Checkpoint.Part(in.readString(), in.readUnsigned(), in.readInt()));
        }
        return new Manifest(
                content.format(),
                number,
                new Checkpoint(disk, directory(store, number), version, horizon, parts),
                nextIds,
                catalog);
    }

    /** A store without a manifest must have its log from the first entry on, if it has any history at all. */
    private static void refuseIfLost(Path store, List<Long> logs, List<String> names) {
        boolean hasCheckpoint = names.stream().anyMatch(DIRECTORY.asMatchPredicate());
        if (!logs.contains(1L) && (hasCheckpoint || !logs.isEmpty())) {
            String problem = hasCheckpoint ? "the file is missing" : "the file is missing, or the first log file is";
            throw new StoreDamagedException(store.resolve(NAME), 0, problem, Remedy.RESTORE);
        }
    }

    Manifest withCheckpoint(Checkpoint copy) {
        return new Manifest(format, number, copy, nextIds, catalog);
    }

    void write(Path store) throws IOException {
        ByteWriter out = new ByteWriter("The list of a checkpoint's files", Limits.VALUE_BYTES);
        out.writeUnsigned(number);
        out.writeUnsigned(checkpoint.version());
        out.writeUnsigned(checkpoint.horizon().version());
        out.writeSigned(checkpoint.horizon().time());
        nextIds.forEach(out::writeSigned);
        if (format != FileHeader.FORMAT_1) {
            catalog.write(out);
        }
        for (Checkpoint.Part part : checkpoint.parts()) {
            out.writeString(part.name());
            out.writeUnsigned(part.length());
            out.writeInt(part.checksum());
        }
        SmallFile.write(checkpoint.disk(), store.resolve(NAME), KIND, format, out);
    }
}
