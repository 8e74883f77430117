package io.tva.spark;

import io.tva.engine.read.Names;
import io.tva.spark.backup.Backup;
import io.tva.spark.backup.Bounds;
import io.tva.spark.backup.Edition;
import io.tva.spark.backup.Grain;
import io.tva.spark.backup.Question;
import io.tva.spark.backup.Scope;
import io.tva.spark.backup.Split;
import io.tva.spark.backup.Splitter;
import io.tva.spark.backup.Survey;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.connector.catalog.Column;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** One table of a backup. It stays as it was when it was loaded, or else fails. */
final class BackupTable implements SupportsRead {
    final ReadOptions options;
    final List<Field> fields;
    private final Configuration hadoop;
    private final Location location;
    private final Edition edition;
    private final Scope scope;
    private final List<String> names;
    private final Splitter splitter;

    private BackupTable(ReadOptions options, Configuration hadoop, Location location, Survey survey)
            throws IOException {
        this.options = options;
        this.hadoop = hadoop;
        this.location = location;
        this.edition = survey.edition();
        this.scope = options.scope(survey.moments());
        this.names = survey.names();
        this.splitter = survey.splitter();
        this.fields = Field.of(options.kind(), options.isHistory(), survey.types(), names);
    }

    static BackupTable load(ReadOptions options, Configuration hadoop, Grain grain) {
        Location location = Location.of(options.path(), hadoop);
        return location.explaining(() -> {
            try (Backup backup = location.open(hadoop)) {
                return new BackupTable(options, hadoop, location, new Survey(backup, options.kind(), grain));
            }
        });
    }

    @Override
    public String name() {
        return "tva " + options.table() + " " + location.folder();
    }

    StructType structure() {
        return Field.structure(fields);
    }

    @Override
    public Column[] columns() {
        return fields.stream()
                .map(field -> Column.create(field.name(), field.dataType(), field.isNullable()))
                .toArray(Column[]::new);
    }

    @Override
    public Set<TableCapability> capabilities() {
        return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap ofScan) {
        if (!ofScan.isEmpty() && !ReadOptions.of(ofScan).equals(options)) {
            throw new IllegalArgumentException(
                    "A table's options are fixed when it is loaded. Load it again with the new ones");
        }
        return new BackupScanBuilder(this);
    }

    Configuration hadoop() {
        return hadoop;
    }

    /** How to read some of the columns, of at least the rows within some bounds. */
    ReadPlan plan(List<Field> wanted, Bounds bounds) {
        Set<Field.Role> roles = wanted.stream().map(Field::role).collect(Collectors.toSet());
        Question question = new Question(
                edition,
                options.kind(),
                scope,
                bounds,
                wanted.stream()
                        .map(Field::key)
                        .filter(key -> key != Names.UNKNOWN)
                        .collect(Collectors.toSet()),
                roles.contains(Field.Role.FROM) || roles.contains(Field.Role.TO),
                roles.contains(Field.Role.START) || roles.contains(Field.Role.END));
        return new ReadPlan(location, question, wanted, names);
    }

    List<Split> split(ReadPlan plan, int wished) {
        return location.explaining(() -> {
            try (Backup backup = location.open(hadoop)) {
                return splitter.split(backup, plan.question(), wished);
            }
        });
    }
}
