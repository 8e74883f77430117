package io.tva.engine.columnar;

import io.tva.engine.disk.BlockReader;
import io.tva.engine.disk.BlockWriter;
import io.tva.engine.disk.Disk;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Horizon;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The table of contents: a file in the format of {@link BlockWriter}, whose subject is 0.
 *
 * <pre>
 * version, horizon version, horizon time (signed) | count | name ... | count | {@link BlockEntry} ...
 * </pre>
 *
 * @param version the last version that the blocks hold
 * @param names the labels and keys, by code
 * @param blocks those of each kind, and those of the timeline, are in order
 */
public record Contents(long version, Horizon horizon, List<String> names, List<BlockEntry> blocks) {
    public static final String FILE = "contents.tva";
    private static final String KIND = "CONT";

    public static Contents read(Disk disk, Path directory) throws IOException {
        List<Contents> result = new ArrayList<>(1);
        BlockReader.read(disk, directory.resolve(FILE), KIND, 0, in -> {
            ByteReader header = in.item();
            long version = header.readUnsigned();
            Horizon horizon = new Horizon(header.readUnsigned(), header.readSigned());
            List<String> names = new ArrayList<>();
            for (int left = in.item().readIndex(); left > 0; left--) {
                names.add(in.item().readString());
            }
            List<BlockEntry> blocks = new ArrayList<>();
            for (int left = in.item().readIndex(); left > 0; left--) {
                blocks.add(BlockEntry.read(in.item()));
            }
            result.add(new Contents(version, horizon, names, blocks));
        });
        return result.get(0);
    }

    /** The blocks of one kind of element, or with null those of the timeline. */
    public List<BlockEntry> blocksOf(@Nullable ElementKind kind) {
        return blocks.stream().filter(block -> block.kind() == kind).toList();
    }

    void write(Disk disk, Path directory) throws IOException {
        try (BlockWriter out = new BlockWriter(disk, directory.resolve(FILE), KIND, 0)) {
            ByteWriter header = out.item();
            header.writeUnsigned(version);
            header.writeUnsigned(horizon.version());
            header.writeSigned(horizon.time());
            out.item().writeUnsigned(names.size());
            for (String name : names) {
                out.item().writeString(name);
            }
            out.item().writeUnsigned(blocks.size());
            for (BlockEntry block : blocks) {
                block.write(out.item());
            }
            out.finish();
        }
    }
}
