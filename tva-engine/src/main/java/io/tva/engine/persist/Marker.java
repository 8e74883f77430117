package io.tva.engine.persist;

import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.disk.SmallFile;
import io.tva.engine.error.StoreDamagedException.Remedy;
import io.tva.engine.error.TvaException;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.UUID;

/**
 * {@code store.tva}, of kind "STOR", which marks a directory as a store and gives the store's format. Replacing it is the
 * one step that upgrades a store. In format 2 it is a {@link SmallFile} with the mode's code and the identity. In format
 * 1 it is only a header, whose subject is the mode's code.
 *
 * @param identity tells a store and its backups from all others. Format 1 stores none, so there it is the one that the
 *     upgrade would store
 */
public record Marker(int format, StorageMode mode, UUID identity) {
    static final String NAME = "store.tva";

    private static final String KIND = "STOR";

    public static Marker ofNewStore(StorageMode mode) {
        return new Marker(FileHeader.FORMAT, mode, UUID.randomUUID());
    }

    static Marker read(Disk disk, Path store) throws IOException {
        Path path = store.resolve(NAME);
        try (DiskFile file = disk.open(path, false)) {
            long subject = FileHeader.read(file, path, KIND, Remedy.RECOVER);
            if (FileHeader.formatOf(file) == FileHeader.FORMAT_1) {
                return new Marker(FileHeader.FORMAT_1, modeOf(subject, store), UUID.randomUUID());
            }
        }
        SmallFile.Content content = SmallFile.read(disk, path, KIND, Remedy.RECOVER);
        ByteReader in = content.body();
        return new Marker(content.format(), modeOf(in.readUnsigned(), store), new UUID(in.readLong(), in.readLong()));
    }

    boolean needsUpgrade() {
        return format < FileHeader.FORMAT;
    }

    Marker upgraded() {
        return new Marker(FileHeader.FORMAT, mode, identity);
    }

    void write(Disk disk, Path store) throws IOException {
        Path path = store.resolve(NAME);
        if (format == FileHeader.FORMAT_1) {
            try (DiskFile file = disk.create(Disk.unfinished(path))) {
                file.write(0, FileHeader.encode(KIND, format, mode.code()));
                file.sync();
            }
            disk.publish(path);
        } else {
            ByteWriter out = new ByteWriter("A store's marker", Limits.VALUE_BYTES);
            out.writeUnsigned(mode.code());
            out.writeLong(identity.getMostSignificantBits());
            out.writeLong(identity.getLeastSignificantBits());
            SmallFile.write(disk, path, KIND, format, out);
        }
    }

    private static StorageMode modeOf(long code, Path store) {
        return Arrays.stream(StorageMode.values())
                .filter(mode -> mode.code() == code)
                .findFirst()
                .orElseThrow(() ->
                        new TvaException("The store " + store + " has a storage mode that this release does not know"));
    }
}
