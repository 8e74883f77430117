package io.tva.engine.columnar;

import io.tva.engine.read.Direction;
import io.tva.engine.time.Versions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A block of elements in a {@link BlockFile}. */
record StoredBlock(BlockFile file, BlockEntry entry) implements ElementBlock {
    @Override
    public int first() {
        return entry.first();
    }

    @Override
    public boolean continues() {
        return entry.piece() > 0;
    }

    @Override
    public boolean isCut() {
        return entry.isCut();
    }

    @Override
    public ValueColumn ids() throws IOException {
        return values(Section.Role.IDS);
    }

    @Override
    public int[] labels() throws IOException {
        return indexes(Section.Role.LABELS);
    }

    @Override
    public int[] starts() throws IOException {
        return indexes(Section.Role.STARTS);
    }

    @Override
    public int @Nullable [] drops() throws IOException {
        Section section = entry.find(Section.Role.DROPS);
        if (section == null) {
            return null;
        }
        return file.read(entry, section, in -> {
            int[] places = Numbers.readIndexes(in);
            int[] versions = Numbers.readIndexes(in);
            int[] drops = new int[entry.count()];
            Arrays.fill(drops, Versions.NARROW_OPEN);
            for (int i = 0; i < places.length; i++) {
                drops[places[i]] = versions[i];
            }
            return drops;
        });
    }

    @Override
    public @Nullable Updates updates() throws IOException {
        Section section = entry.find(Section.Role.UPDATES);
        return section == null
                ? null
                : file.read(entry, section, in -> new Updates(Numbers.readIndexes(in), Numbers.readIndexes(in)));
    }

    @Override
    public int[] ends(Direction direction) throws IOException {
        return indexes(direction == Direction.OUT ? Section.Role.OUT : Section.Role.IN);
    }

    @Override
    public List<PropertyColumn> properties(IntPredicate keys) throws IOException {
        List<PropertyColumn> columns = new ArrayList<>();
        for (Section section : entry.sections()) {
            if (section.role().isProperty() && keys.test(section.key())) {
                columns.add(file.read(
                        entry,
                        section,
                        in -> new PropertyColumn(
                                section.label(),
                                section.key(),
                                section.role() == Section.Role.CHANGED_VALUES,
                                Numbers.readIndexes(in),
                                ValueEncoder.read(in, section.type()))));
            }
        }
        return columns;
    }

    ValueColumn values(Section.Role role) throws IOException {
        return file.values(entry, entry.require(role));
    }

    private int[] indexes(Section.Role role) throws IOException {
        return file.read(entry, entry.require(role), Numbers::readIndexes);
    }
}
