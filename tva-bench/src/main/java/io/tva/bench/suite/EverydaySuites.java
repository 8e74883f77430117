package io.tva.bench.suite;

import io.tva.bench.data.AirRoutes;
import io.tva.bench.query.QueryCompiler;
import io.tva.bench.query.WrittenQuery;
import io.tva.bench.report.Figures;
import io.tva.bench.report.Findings;
import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/** Everyday Gremlin on air-routes: TVA as of a past time, against a TinkerGraph that holds only that snapshot. */
public final class EverydaySuites {
    private static final int FULL_MODE_SAMPLE = 4;
    private static final String RIVAL = Rival.STATIC.title();

    private final Findings findings;
    private final Map<WrittenQuery, Duel.Row> rows = new LinkedHashMap<>();
    private final Duel duel;

    private EverydaySuites(Run run, TvaGraph graph, List<WrittenQuery> queries, double target) throws Exception {
        findings = run.findings();
        run.requireSome(queries);
        List<QueryCompiler.Compiled> compiled = QueryCompiler.compile(queries, run.scratch());
        AirRoutes data = new AirRoutes();
        data.loadHistory(graph);
        TvaTraversalSource tva = graph.traversal();
        GraphTraversalSource tinker = data.staticGraph().traversal();
        for (int i = 0; i < queries.size(); i++) {
            WrittenQuery query = queries.get(i);
            QueryCompiler.Compiled builder = compiled.get(i);
            rows.put(
                    query,
                    new Duel.Row(
                            query.id() + " `" + query.text() + "`",
                            target,
                            query.isOrdered(),
                            call -> builder.apply(tva.asOf(AirRoutes.timeBeforeChanges(call)))
                                    .toList(),
                            call -> builder.apply(tinker).toList()));
        }
        duel = new Duel("TVA", RIVAL, List.copyOf(rows.values())).run(findings, 2 * run.seconds(), run.seconds());
        findings.note(data + ". TVA reads it as of a time before " + Figures.count(AirRoutes.CHANGES)
                + " later commits. Both systems are embedded, and all answers agree.");
    }

    public static void inMemory(Run run) throws Exception {
        run.findings().heading("Everyday queries");
        Map<String, List<WrittenQuery>> lists = lists(run);
        try (TvaGraph graph = TvaGraph.open()) {
            EverydaySuites suite = new EverydaySuites(run, graph, all(lists), 1);
            lists.forEach(suite::report);
        }
    }

    /** A suite of its own, because a JVM that has read two storage modes is slower at both than a user's is. */
    public static void inFullMode(Run run) throws Exception {
        run.findings().heading("Everyday queries in Full Mode");
        List<WrittenQuery> all = all(lists(run));
        int step = run.only() == null && run.queries() == null ? FULL_MODE_SAMPLE : 1;
        List<WrittenQuery> sample = IntStream.iterate(0, i -> i < all.size(), i -> i + step)
                .mapToObj(all::get)
                .toList();
        Map<String, Object> settings = Map.of(
                TvaGraph.DIRECTORY,
                run.scratch().resolve("store"),
                TvaGraph.STORAGE,
                "full",
                TvaGraph.SYNC,
                "interval");
        try (TvaGraph graph = TvaGraph.open(new MapConfiguration(settings))) {
            EverydaySuites suite = new EverydaySuites(run, graph, sample, Duel.NO_TARGET);
            List<Duel.Row> rows = suite.rowsOf(sample);
            suite.duel.table(run.findings(), rows);
            run.findings()
                    .atLeast(
                            "Everyday queries in Full Mode (" + rows.size()
                                    + "), geometric mean: speed against static TinkerGraph",
                            2,
                            suite.duel.mean(rows),
                            "x");
        }
    }

    /** The chosen queries of each list, by the list's title. */
    private static Map<String, List<WrittenQuery>> lists(Run run) throws IOException {
        Map<String, List<WrittenQuery>> lists = new LinkedHashMap<>();
        Path file = run.queries();
        if (file == null) {
            lists.put("Everyday queries", WrittenQuery.everyday());
            lists.put("Variations", WrittenQuery.variations());
        } else {
            lists.put("Queries of " + file.getFileName(), WrittenQuery.parse("q", Files.readString(file)));
        }
        lists.replaceAll((title, queries) -> queries.stream()
                .filter(query -> run.wants(query.id() + " " + query.kind() + " " + query.text()))
                .toList());
        lists.values().removeIf(List::isEmpty);
        return lists;
    }

    private static List<WrittenQuery> all(Map<String, List<WrittenQuery>> lists) {
        return lists.values().stream().flatMap(List::stream).toList();
    }

    private List<Duel.Row> rowsOf(List<WrittenQuery> queries) {
        return queries.stream().map(rows::get).toList();
    }

    private void report(String title, List<WrittenQuery> queries) {
        List<Duel.Row> all = rowsOf(queries);
        List<Duel.Row> paths =
                rowsOf(queries.stream().filter(WrittenQuery::isAboutPaths).toList());
        double[] ratios = duel.ratios(all);
        long slower = Arrays.stream(ratios).filter(ratio -> ratio < 1).count();
        findings.note("**" + title + ":** " + Figures.ratio(duel.mean(all)) + " in the geometric mean of " + all.size()
                + ", from " + Figures.ratio(StatUtils.min(ratios)) + " to " + Figures.ratio(StatUtils.max(ratios))
                + ", with " + slower + " under 1x.");
        duel.table(findings, all);
        String against = ": speed against static TinkerGraph";
        findings.atLeast(title + " (" + all.size() + "), geometric mean" + against, 10, duel.mean(all), "x");
        findings.atLeast(title + ", the slowest (" + slower + " under 1x)" + against, 1, StatUtils.min(ratios), "x");
        String group = "air-routes as of a past time, against static TinkerGraph";
        findings.bar(group, title + ", mean", duel.mean(all), 10);
        findings.bar(group, title + ", slowest", StatUtils.min(ratios), 1);
        if (!paths.isEmpty()) {
            findings.atLeast(
                    title + " about paths (" + paths.size() + "), geometric mean" + against, 5, duel.mean(paths), "x");
        }
    }
}
