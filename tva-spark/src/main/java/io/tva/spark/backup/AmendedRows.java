package io.tva.spark.backup;

import io.tva.engine.columnar.ColumnType;
import io.tva.engine.columnar.Picks;
import io.tva.engine.columnar.RowBatches;
import io.tva.engine.columnar.ValueColumn;
import io.tva.engine.correction.KnownLife;
import io.tva.engine.correction.Revision;
import io.tva.engine.read.Direction;
import io.tva.engine.time.Versions;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of a split's amended lives. It puts together one life at a time. */
final class AmendedRows implements RowBatches {
    /** The lives whose rows these are, in ascending order. */
    final int[] refs;

    private final Question question;
    private final Scope scope;
    private final Amendments amendments;
    private final CheckpointedLives checkpoint;
    private final int checkpointed;
    private final VertexIds vertices;
    private final Long2LongMap revisedTimes;
    private final List<Version> batch = new ArrayList<>();

    private int nextRef;
    private @Nullable KnownLife life;
    private List<Object> ends = List.of();

    /** The position at which the life's next row begins. */
    private long at;

    private record Version(
            Object id, int label, List<Object> ends, long start, long end, Int2ObjectMap<Object> properties) {}

    AmendedRows(Backup backup, Question question, Split split) throws IOException {
        this.question = question;
        this.scope = question.scope();
        this.amendments = new Amendments(backup, question, split);
        this.refs = amendments.refs();
        this.checkpoint = new CheckpointedLives(backup, question, amendments::needs, refs);
        this.checkpointed = backup.checkpointed(question.kind());
        this.vertices = new VertexIds(backup, question, amendments.ends);
        this.revisedTimes = amendments.timesOfRevisions();
    }

    @Override
    public int next() throws IOException {
        batch.clear();
        while (batch.size() < MOST_ROWS && (life != null || nextRef < refs.length)) {
            if (life == null) {
                open(refs[nextRef++]);
            } else {
                addRow(life);
            }
        }
        return batch.size();
    }

    private void open(int ref) throws IOException {
        Life stored = new Life();
        boolean isInCheckpoint = ref >= 0 && ref < checkpointed;
        if (isInCheckpoint) {
            List<Object> storedEnds = checkpoint.read(ref, stored);
            if (storedEnds == null) {
                return;
            }
            ends = storedEnds;
        }
        amendments.applyTo(stored, ref);
        KnownLife known = amendments.corrections.read(ref, stored);
        at = scope.isHistory() ? Math.max(scope.position(), known.created()) : scope.position();
        life = known.isAlive(at) ? known : null;

        // A correction that splits or joins a vertex's lives gives its edges other refs to join.
        Revision.Life revised = amendments.corrections.lifeOf(ref);
        if (question.wantsEnds() && revised != null) {
            ends = List.of(vertices.of(revised.out()), vertices.of(revised.in()));
        } else if (question.wantsEnds() && !isInCheckpoint) {
            ends = List.of(
                    vertices.of(stored.endpoint(ref, Direction.OUT)), vertices.of(stored.endpoint(ref, Direction.IN)));
        }
    }

    private void addRow(KnownLife known) {
        long end = scope.isHistory() ? known.end(at) : Versions.OPEN;
        batch.add(new Version(
                known.id(), known.label(), ends, timeOf(known, at), timeOf(known, end), known.properties(at)));
        at = end;
        life = end != Versions.OPEN && known.isAlive(end) ? known : null;
    }

    private long timeOf(KnownLife known, long position) {
        if (position == Versions.OPEN || !question.wantsTimes()) {
            return Versions.OPEN;
        }
        if (position == scope.position()) {
            return scope.earliest();
        }
        return revisedTimes.containsKey(position) ? revisedTimes.get(position) : known.timeOfStored(position);
    }

    @Override
    public Picks ids() {
        return column(Version::id);
    }

    @Override
    public Picks ends(Direction direction) {
        return column(row -> row.ends.get(direction == Direction.OUT ? 0 : 1));
    }

    @Override
    public int[] labels() {
        return batch.stream().mapToInt(Version::label).toArray();
    }

    @Override
    public long[] startTimes() {
        return batch.stream().mapToLong(Version::start).toArray();
    }

    @Override
    public long[] endTimes() {
        return batch.stream().mapToLong(Version::end).toArray();
    }

    @Override
    public Picks values(int key) {
        return column(row -> row.properties.get(key));
    }

    private Picks column(Function<Version, @Nullable Object> field) {
        List<Object> values = new ArrayList<>();
        int[] indexes = new int[batch.size()];
        for (int row = 0; row < indexes.length; row++) {
            Object value = field.apply(batch.get(row));
            indexes[row] = value == null ? Picks.NONE : values.size();
            if (value != null) {
                values.add(value);
            }
        }
        return new Picks(new ValueColumn[] {ValueColumn.ofObjects(ColumnType.OTHER, values.toArray())}, indexes);
    }
}
