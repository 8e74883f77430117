package io.tva.engine.columnar;

import io.tva.engine.disk.Checksums;
import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.StoreDamagedException.Remedy;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.MalformedDataException;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;

/** The file of blocks, open for reading by any number of threads. It verifies every section that it reads. */
public final class BlockFile implements Closeable {
    private final DiskFile file;
    private final Path path;

    private BlockFile(DiskFile file, Path path) {
        this.file = file;
        this.path = path;
    }

    /** Opens the file, and checks that it has the version that the table of contents states. */
    public static BlockFile open(Disk disk, Path directory, long version) throws IOException {
        Path path = directory.resolve(ColumnarWriter.BLOCKS);
        BlockFile blocks = new BlockFile(disk.open(path, false), path);
        try {
            if (FileHeader.read(blocks.file, path, ColumnarWriter.BLOCKS_KIND, Remedy.RESTORE) != version) {
                throw blocks.damage(0, "it belongs to another checkpoint");
            }
            return blocks;
        } catch (IOException | RuntimeException | Error e) {
            blocks.close();
            throw e;
        }
    }

    /** A block of elements. Nothing is read until one of its columns is asked for. */
    public ElementBlock elements(BlockEntry entry) {
        return new StoredBlock(this, entry);
    }

    /** The times of the versions in a block of the timeline. */
    public long[] times(BlockEntry entry) throws IOException {
        return read(entry, entry.require(Section.Role.TIMES), Numbers::readLongs);
    }

    /** The commit info in a block of the timeline, by version and in order. */
    public Int2ObjectMap<Object> infos(BlockEntry entry) throws IOException {
        Section section = entry.find(Section.Role.INFOS);
        if (section == null) {
            return Int2ObjectMaps.emptyMap();
        }
        return read(entry, section, in -> {
            int[] versions = Numbers.readIndexes(in);
            ValueColumn values = ValueEncoder.read(in, section.type());
            Int2ObjectMap<Object> infos = new Int2ObjectLinkedOpenHashMap<>(versions.length);
            for (int i = 0; i < versions.length; i++) {
                infos.put(versions[i], values.get(i));
            }
            return infos;
        });
    }

    /** The values in a section of ids or of properties. */
    public ValueColumn values(BlockEntry entry, Section section) throws IOException {
        return read(entry, section, in -> {
            if (section.role().isProperty()) {
                Numbers.readIndexes(in);
            }
            return ValueEncoder.read(in, section.type());
        });
    }

    <T> T read(BlockEntry block, Section section, Function<ByteReader, T> decoder) throws IOException {
        byte[] bytes = verified(block, section);
        try {
            return decoder.apply(SectionCodec.decode(bytes));
        } catch (MalformedDataException | IndexOutOfBoundsException e) {
            throw damage(block.offset() + section.offset(), "the column makes no sense: " + e.getMessage());
        }
    }

    byte[] verified(BlockEntry block, Section section) throws IOException {
        long position = block.offset() + section.offset();
        if (section.length() > file.size() - position) {
            throw damage(file.size(), "the file is cut short");
        }
        byte[] bytes = new byte[section.length()];
        file.read(position, bytes, 0, bytes.length);
        if (Checksums.of(bytes, 0, bytes.length) != section.checksum()) {
            throw damage(position, "the column's checksum is wrong");
        }
        return bytes;
    }

    StoreDamagedException damage(long offset, String problem) {
        return new StoreDamagedException(path, offset, problem, Remedy.RESTORE);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
