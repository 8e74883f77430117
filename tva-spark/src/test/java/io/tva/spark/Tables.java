package io.tva.spark;

import io.tva.engine.time.Micros;
import io.tva.engine.time.Versions;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.spark.backup.Bounds;
import io.tva.spark.backup.Grain;
import io.tva.spark.backup.Split;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.tinkerpop.gremlin.structure.Edge;
import org.apache.tinkerpop.gremlin.structure.Element;

/** Tables as maps from a column's name to its value as text, from Gremlin and from the reader without Spark running. */
final class Tables {
    static final Configuration HADOOP = new Configuration();

    private Tables() {}

    /** @param more further options, each a name and a value */
    static BackupTable load(Path backup, String table, Grain grain, Object... more) {
        Map<String, String> options = new HashMap<>(Map.of("path", backup.toString(), "table", table));
        for (int i = 0; i < more.length; i += 2) {
            options.put((String) more[i], more[i + 1].toString());
        }
        return BackupTable.load(ReadOptions.of(options), HADOOP, grain);
    }

    static List<Map<String, String>> read(Path backup, String table, Object... more) {
        return read(load(backup, table, Grain.DEFAULT, more));
    }

    static List<Map<String, String>> read(BackupTable table) {
        return read(table, table.fields, Bounds.NONE);
    }

    static List<Map<String, String>> read(BackupTable table, List<Field> fields, Bounds bounds) {
        ReadPlan plan = table.plan(fields, bounds);
        scala.Function1<Object, Object> converter =
                CatalystTypeConverters.createToScalaConverter(Field.structure(fields));
        List<Map<String, String>> rows = new ArrayList<>();
        for (Split split : table.split(plan, 4)) {
            try (BatchReader reader = new BatchReader(plan, split, HADOOP)) {
                while (reader.next()) {
                    reader.get()
                            .rowIterator()
                            .forEachRemaining(row -> rows.add(ClusterJob.texts((Row) converter.apply(row))));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return rows;
    }

    /** What Gremlin answers, with the periods if the table has them. */
    static List<Map<String, String>> ask(TvaTraversalSource g, String table) {
        List<Map<String, String>> rows = new ArrayList<>();
        for (Element element : (table.startsWith("edge") ? g.E() : g.V()).toList()) {
            Map<String, String> row = new TreeMap<>(Map.of("~id", element.id().toString(), "~label", element.label()));
            if (element instanceof Edge edge) {
                row.put("~from", edge.outVertex().id().toString());
                row.put("~to", edge.inVertex().id().toString());
            }
            element.properties()
                    .forEachRemaining(
                            property -> row.put(property.key(), property.value().toString()));
            if (table.endsWith("_versions")) {
                element.<OffsetDateTime>properties("~start", "~end")
                        .forEachRemaining(time ->
                                row.put(time.key(), time.value().toInstant().toString()));
            }
            rows.add(row);
        }
        g.tx().rollback();
        return rows;
    }

    /** In an order of their own, so that two tables can be compared. */
    static List<String> sorted(List<Map<String, String>> rows) {
        return rows.stream().map(row -> new TreeMap<>(row).toString()).sorted().toList();
    }

    /** The versions as a range from a time on shows them: none that lasts no time, and none that starts earlier. */
    static List<String> since(long millis, List<Map<String, String>> versions) {
        List<Map<String, String>> shown = new ArrayList<>();
        for (Map<String, String> version : versions) {
            long start = Math.max(millis * 1000, micros(version, "~start"));
            if (start < micros(version, "~end")) {
                shown.add(new TreeMap<>(version));
                shown.get(shown.size() - 1).put("~start", Micros.format(start));
            }
        }
        return sorted(shown);
    }

    static long micros(Map<String, String> row, String column) {
        return row.containsKey(column) ? Micros.of(Instant.parse(row.get(column))) : Versions.OPEN;
    }
}
