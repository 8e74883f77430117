package io.tva.spark;

import io.tva.spark.backup.Grain;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/** The data source that {@code spark.read().format("tva")} finds. */
public final class TvaSource implements TableProvider, DataSourceRegister {
    /** Spark asks for the schema and then for the table, and loading it once is enough. */
    private @Nullable BackupTable inferred;

    @Override
    public String shortName() {
        return "tva";
    }

    @Override
    public StructType inferSchema(CaseInsensitiveStringMap options) {
        inferred = load(ReadOptions.of(options));
        return inferred.structure();
    }

    @Override
    public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> properties) {
        ReadOptions options = ReadOptions.of(properties);
        BackupTable table = inferred;
        inferred = null;
        return table != null && table.options.equals(options) ? table : load(options);
    }

    private static BackupTable load(ReadOptions options) {
        Configuration hadoop = SparkSession.active().sessionState().newHadoopConf();
        options.fileSystemSettings().forEach(hadoop::set);
        return BackupTable.load(options, hadoop, Grain.DEFAULT);
    }
}
