package io.tva.spark;

import static java.util.Objects.requireNonNull;

import io.tva.engine.columnar.ColumnType;
import io.tva.engine.columnar.Picks;
import io.tva.engine.columnar.RowBatches;
import io.tva.engine.columnar.ValueColumn;
import io.tva.engine.read.Direction;
import io.tva.spark.backup.Backup;
import io.tva.spark.backup.Split;
import io.tva.spark.backup.SplitRows;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** One task's reader, which turns the rows of its split into Spark's batches of columns. */
final class BatchReader implements PartitionReader<ColumnarBatch> {
    private final ReadPlan plan;
    private final Split split;
    private final Backup backup;
    private final List<VectorMaker> makers;
    private final ValueColumn[] labels;
    private @Nullable SplitRows rows;
    private @Nullable RowBatches part;
    private @Nullable ColumnarBatch batch;

    BatchReader(ReadPlan plan, Split split, Configuration hadoop) {
        this.plan = plan;
        this.split = split;
        this.makers = plan.fields().stream().map(VectorMaker::new).toList();
        this.labels = new ValueColumn[] {
            ValueColumn.ofObjects(ColumnType.TEXT, plan.names().toArray())
        };
        this.backup = plan.location().explaining(() -> plan.location().open(hadoop));
    }

    @Override
    public boolean next() {
        return plan.location().explaining(this::advance);
    }

    @Override
    public ColumnarBatch get() {
        return requireNonNull(batch);
    }

    @Override
    public void close() throws IOException {
        backup.close();
    }

    private boolean advance() throws IOException {
        if (rows == null) {
            // Not in the constructor, because Spark closes only a reader that it has been given.
            rows = new SplitRows(backup, plan.question(), split);
            part = rows.nextPart();
        }
        for (; part != null; part = rows.nextPart()) {
            int size = part.next();
            if (size > 0) {
                ColumnVector[] vectors = new ColumnVector[makers.size()];
                for (int i = 0; i < vectors.length; i++) {
                    vectors[i] = vector(plan.fields().get(i), makers.get(i), part);
                }
                batch = new ColumnarBatch(vectors, size);
                return true;
            }
        }
        return false;
    }

    private ColumnVector vector(Field field, VectorMaker maker, RowBatches from) throws IOException {
        return switch (field.role()) {
            case ID -> maker.of(from.ids());
            case FROM -> maker.of(from.ends(Direction.OUT));
            case TO -> maker.of(from.ends(Direction.IN));
            case LABEL -> maker.of(new Picks(labels, from.labels()));
            case START ->
                maker.ofTimes(from.startTimes(), plan.question().scope().earliest());
            case END -> maker.ofTimes(from.endTimes(), Long.MIN_VALUE);
            case PROPERTY -> maker.of(from.values(field.key()));
        };
    }
}
