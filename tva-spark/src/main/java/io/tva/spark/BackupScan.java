package io.tva.spark;

import io.tva.spark.backup.Split;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.util.SerializableConfiguration;

/**
 * A scan of a table. Equal scans have equal rows, which lets Spark use one's result twice.
 *
 * @param filters those that skip blocks, as a query's plan shows them
 */
record BackupScan(BackupTable table, ReadPlan plan, String filters) implements Scan, Batch {
    @Override
    public StructType readSchema() {
        return Field.structure(plan.fields());
    }

    @Override
    public String description() {
        return "PushedFilters: " + filters;
    }

    @Override
    public Batch toBatch() {
        return this;
    }

    @Override
    public ColumnarSupportMode columnarSupportMode() {
        return ColumnarSupportMode.SUPPORTED;
    }

    @Override
    public InputPartition[] planInputPartitions() {
        int cores = SparkSession.active().sparkContext().defaultParallelism();
        return table.split(plan, cores).stream().map(Partition::new).toArray(InputPartition[]::new);
    }

    @Override
    public PartitionReaderFactory createReaderFactory() {
        return new Readers(
                plan, SerializableConfiguration.broadcast(SparkSession.active().sparkContext(), table.hadoop()));
    }

    private record Partition(Split split) implements InputPartition {}

    private record Readers(ReadPlan plan, Broadcast<SerializableConfiguration> hadoop)
            implements PartitionReaderFactory {
        @Override
        public boolean supportColumnarReads(InputPartition partition) {
            return true;
        }

        @Override
        public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
            return new BatchReader(
                    plan, ((Partition) partition).split(), hadoop.value().value());
        }

        @Override
        public PartitionReader<InternalRow> createReader(InputPartition partition) {
            throw new UnsupportedOperationException("A backup is read in batches of columns");
        }
    }
}
