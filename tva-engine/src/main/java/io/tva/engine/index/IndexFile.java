package io.tva.engine.index;

import io.tva.engine.disk.Disk;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.disk.SmallFile;
import io.tva.engine.error.StoreDamagedException.Remedy;
import io.tva.engine.read.ElementKind;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Format 1's {@code indexes.tva}: a {@link SmallFile} of kind "INDX" with, for each index, its kind's code and its key.
 * It counts until the store has a manifest of format 2, and is written only into copies of stores that have none.
 */
public final class IndexFile {
    public static final String NAME = "indexes.tva";

    private static final String KIND = "INDX";

    private IndexFile() {}

    public static List<IndexDefinition> read(Disk disk, Path directory) throws IOException {
        List<IndexDefinition> definitions = new ArrayList<>();
        if (disk.list(directory).contains(NAME)) {
            for (ByteReader in = SmallFile.read(disk, directory.resolve(NAME), KIND, Remedy.RECOVER)
                            .body();
                    in.hasMore(); ) {
                definitions.add(new IndexDefinition(ElementKind.ofCode(in.readByte()), in.readString()));
            }
        }
        return definitions;
    }

    public static void write(Disk disk, Path directory, List<IndexDefinition> definitions) throws IOException {
        ByteWriter out = new ByteWriter("The list of indexes", Limits.VALUE_BYTES);
        for (IndexDefinition definition : definitions) {
            out.writeByte(definition.kind().code());
            out.writeString(definition.key());
        }
        SmallFile.write(disk, directory.resolve(NAME), KIND, FileHeader.FORMAT_1, out);
    }
}
