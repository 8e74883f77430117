package io.tva.bench.workload;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.tva.bench.data.History;
import io.tva.bench.query.Query;
import io.tva.engine.read.Direction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Public logs of events between people. Each distinct time is a tick, and a person appears with their first event. */
public final class RealNetworks {
    private static final String PERSON = "Person";
    private static final String EVENT = "event";
    private static final String RATING = "rating";

    private static final Query DEGREE = new Query(
            "One hop, count",
            1,
            PERSON,
            walk -> walk.out(EVENT).count(),
            "SELECT COUNT(*) FROM @event e WHERE src = :id",
            (reader, person, answer) -> {
                long[] count = {0};
                reader.neighbours(person, Direction.OUT, EVENT, other -> count[0]++);
                answer.accept(count[0]);
            });

    private static final Query REACH = Hops.distinctCount("Two hops, distinct count", PERSON, EVENT, 2);

    private static final Query TRUST = new Query(
            "Sum of ratings received",
            1,
            PERSON,
            walk -> walk.inE(EVENT).then(t -> t.values(RATING).sum()),
            "SELECT SUM(rating) FROM @event e WHERE dst = :id",
            (reader, person, answer) -> {
                long[] sum = {0};
                reader.edges(
                        person,
                        Direction.IN,
                        EVENT,
                        RATING,
                        reader.from(),
                        reader.to(),
                        (other, start, end, rating) -> sum[0] += (Integer) Objects.requireNonNull(rating));
                answer.accept(sum[0]);
            });

    private RealNetworks() {}

    /** Rows of sender, receiver and time, perhaps under a header. */
    public static Workload collegeMsg(Path file, int snapshots) throws IOException {
        return Workload.of("CollegeMsg", read(file, ' '), List.of(DEGREE, REACH), snapshots);
    }

    /** Rows of rater, rated, rating and time. */
    public static Workload bitcoinOtc(Path file, int snapshots) throws IOException {
        return Workload.of("bitcoin-otc", read(file, ','), List.of(DEGREE, REACH, TRUST), snapshots);
    }

    private static History read(Path file, char separator) throws IOException {
        History history = new History();
        Map<String, Integer> people = new HashMap<>();
        try (CsvReader<CsvRecord> reader =
                CsvReader.builder().fieldSeparator(separator).ofCsvRecord(file)) {
            List<CsvRecord> rows = reader.stream()
                    .filter(row -> !row.getFields().contains("time"))
                    .sorted(Comparator.comparingDouble(RealNetworks::time))
                    .toList();
            for (int i = 0; i < rows.size(); i++) {
                CsvRecord row = rows.get(i);
                if (i > 0 && time(row) > time(rows.get(i - 1))) {
                    history.tick();
                }
                int source = people.computeIfAbsent(row.getField(0), name -> history.addVertex(PERSON, Map.of()));
                int target = people.computeIfAbsent(row.getField(1), name -> history.addVertex(PERSON, Map.of()));
                history.addEdge(
                        EVENT,
                        source,
                        target,
                        row.getFieldCount() > 3 ? Map.of(RATING, Integer.valueOf(row.getField(2))) : Map.of());
            }
        }
        return history;
    }

    private static double time(CsvRecord row) {
        return Double.parseDouble(row.getField(row.getFieldCount() - 1));
    }
}
