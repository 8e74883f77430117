package io.tva.engine.columnar;

import io.tva.engine.disk.Checksums;
import io.tva.engine.value.ByteWriter;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The encoded sections of a block that has no place in the file yet. */
final class BlockDraft {
    final List<Section> sections = new ArrayList<>();
    final List<byte[]> bytes = new ArrayList<>();
    long length;

    void add(
            Section.Role role,
            int label,
            int key,
            ColumnType type,
            boolean tryDeflating,
            Consumer<ByteWriter> content) {
        byte[] encoded = SectionCodec.encode(content, tryDeflating);
        int checksum = Checksums.of(encoded, 0, encoded.length);
        sections.add(new Section(role, label, key, type, length, encoded.length, checksum));
        bytes.add(encoded);
        length += encoded.length;
    }

    void addLists(Section.Role role, LongArrayList... lists) {
        add(role, 0, 0, ColumnType.LONG, false, out -> {
            for (LongArrayList list : lists) {
                Numbers.write(out, list);
            }
        });
    }
}
