package io.tva.engine.columnar;

import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Versions;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.MalformedDataException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the table of contents says about a block: enough to skip it, or to read it without the other entries.
 *
 * @param kind of its elements, or null for a block of the timeline
 * @param first the handle of its first element, or its first version
 * @param count how many elements or versions it has
 * @param piece 0, unless it holds nothing but a further piece of one element's long history. Those count from 1
 * @param isCut whether its last element goes on in the next block, which starts by repeating that element's last version
 * @param labels the codes of its elements' labels
 * @param offset where it starts in the file of blocks
 */
public record BlockEntry(
        @Nullable ElementKind kind,
        int first,
        int count,
        int piece,
        boolean isCut,
        Reach versions,
        Reach times,
        List<Integer> labels,
        long offset,
        List<Section> sections) {
    private static final int TIMELINE = 255;

    /**
     * Bounds on the periods in a block, as versions or as epoch microseconds.
     *
     * @param lastEnd {@link Versions#OPEN} if any period is still open
     */
    public record Reach(long firstStart, long lastStart, long lastEnd) {
        private void write(ByteWriter out) {
            out.writeSigned(firstStart);
            out.writeSigned(lastStart);
            out.writeSigned(lastEnd);
        }

        private static Reach read(ByteReader in) {
            return new Reach(in.readSigned(), in.readSigned(), in.readSigned());
        }
    }

    @Nullable
    Section find(Section.Role role) {
        for (Section section : sections) {
            if (section.role() == role) {
                return section;
            }
        }
        return null;
    }

    Section require(Section.Role role) {
        Section section = find(role);
        if (section == null) {
            throw new MalformedDataException("a block lacks its " + role);
        }
        return section;
    }

    /** Writes it as the table of contents has it, which is also a way to hand it to another process. */
    public void write(ByteWriter out) {
        out.writeByte(kind == null ? TIMELINE : kind.code());
        out.writeUnsigned(first);
        out.writeUnsigned(count);
        out.writeUnsigned(piece);
        out.writeByte(isCut ? 1 : 0);
        versions.write(out);
        times.write(out);
        out.writeUnsigned(labels.size());
        labels.forEach(out::writeUnsigned);
        out.writeUnsigned(offset);
        out.writeUnsigned(sections.size());
        for (Section section : sections) {
            out.writeByte(section.role().code);
            out.writeByte(section.type().code);
            if (section.role().isProperty()) {
                out.writeUnsigned(section.label());
                out.writeUnsigned(section.key());
            }
            out.writeUnsigned(section.length());
            out.writeInt(section.checksum());
        }
    }

    public static BlockEntry read(ByteReader in) {
        int kind = in.readByte();
        return new BlockEntry(
                kind == TIMELINE ? null : ElementKind.ofCode(kind),
                in.readIndex(),
                in.readIndex(),
                in.readIndex(),
                in.readByte() != 0,
                Reach.read(in),
                Reach.read(in),
                readLabels(in),
                in.readUnsigned(),
                readSections(in));
    }

    private static List<Integer> readLabels(ByteReader in) {
        List<Integer> labels = new ArrayList<>();
        for (int left = in.readCount(); left > 0; left--) {
            labels.add(in.readIndex());
        }
        return labels;
    }

    private static List<Section> readSections(ByteReader in) {
        List<Section> sections = new ArrayList<>();
        long offset = 0;
        for (int left = in.readCount(); left > 0; left--) {
            Section.Role role = Section.Role.ofCode(in.readByte());
            ColumnType type = ColumnType.ofCode(in.readByte());
            int label = role.isProperty() ? in.readIndex() : 0;
            int key = role.isProperty() ? in.readIndex() : 0;
            int length = in.readIndex();
            sections.add(new Section(role, label, key, type, offset, length, in.readInt()));
            offset += length;
        }
        return sections;
    }
}
