package io.tva.cli;

import static io.tva.cli.Run.tva;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Loads each data set by its command in docs/import.md. The answers were computed from the files, without TVA. */
@EnabledIfSystemProperty(named = "tva.data", matches = ".+", disabledReason = "-Dtva.data=DIR names the public data")
class PublicDataTest {
    @TempDir
    Path store;

    private void load(String dataSet) throws IOException {
        load(dataSet, "");
    }

    private void load(String dataSet, String part) throws IOException {
        String command = Files.readAllLines(Path.of("../docs/import.md")).stream()
                .filter(line -> line.startsWith("tva import DIR") && line.contains(" " + dataSet + part))
                .findFirst()
                .orElseThrow();
        Path data = Path.of(System.getProperty("tva.data"));
        tva(Stream.of(command.split(" "))
                        .skip(1)
                        .map(word -> word.equals("DIR") ? store : word.startsWith(dataSet) ? data.resolve(word) : word)
                        .toArray())
                .succeeds();
    }

    private List<String> ask(String script) {
        return tva("query", store, script).lines();
    }

    private List<String> countsAsOf(String dates, int vertex, String more) {
        return ask("""
                [%s].collect { t = g.asOf(it); v = %d
                  [t.V().count(), t.E().count(), t.V(v).out().count(), t.V(v).out().out().dedup().count(), %s]*.next() }
                """.formatted(dates, vertex, more));
    }

    @Test
    void collegeMsgGivesItsKnownAnswers() throws IOException {
        load("collegemsg");

        assertCollegeMsgAnswers();
        assertThat(tva("info", store).succeeds().out())
                .contains("Version:       58,911")
                .containsPattern("Hot vertices:  [1-9]");
    }

    /** The file repeats 37 rows, and a repeat that is in another part than its twin has to be asked for. */
    @Test
    void collegeMsgShuffledIntoTenPartsGivesItsKnownAnswers(@TempDir Path folder) throws IOException {
        List<String> rows =
                Files.readAllLines(Path.of(System.getProperty("tva.data"), "collegemsg", "CollegeMsg.txt")).stream()
                        .filter(row -> row.matches("\\d+\\s+\\d+\\s+\\d+\\s*"))
                        .collect(Collectors.toList());
        Collections.shuffle(rows, new Random(1));
        Path part = folder.resolve("part.txt");
        for (int i = 0; i < 10; i++) {
            Files.write(part, rows.subList(i * rows.size() / 10, (i + 1) * rows.size() / 10));
            tva("import", store, "--edges", part, "--columns", "src,dst,time", "--known", "load")
                    .succeeds();
        }
        assertThat(tva("import", store, "--edges", part, "--columns", "src,dst,time")
                        .succeeds()
                        .out())
                .contains("0 edges in 0 versions; skipped 5,984 known rows");

        assertCollegeMsgAnswers();
        assertThat(ask("g.E().values('~start').dedup().count()")).containsExactly("58911");
    }

    private void assertCollegeMsgAnswers() {
        assertThat(countsAsOf("'2004-05-01', '2004-06-01', '2005-01-01'", 9, ""))
                .containsExactly("[522, 4929, 216, 187]", "[1524, 42627, 819, 902]", "[1899, 59835, 1091, 1200]");
        assertThat(ask("g.E().has('~start', gte('2004-05-01')).has('~start', lt('2004-06-01')).count()"))
                .containsExactly("37698");
    }

    @Test
    void bitcoinOtcGivesItsKnownAnswers() throws IOException {
        load("bitcoin-otc");
        assertThat(countsAsOf("'2012-01-01', '2014-01-01', '2017-01-01'", 35, "t.V(v).inE().values('rating').sum()"))
                .containsExactly(
                        "[1637, 7900, 136, 561, 150]",
                        "[5161, 30314, 645, 2037, 830]",
                        "[5881, 35592, 763, 2452, 1016]");
    }

    @Test
    void airRoutesLoadsAsGremlinCsv() throws IOException {
        load("air-routes");
        assertThat(ask("[g.V().count(), g.E().count(), g.E(3749).values('dist'), g.V(1).values('code')]*.next()"))
                .containsExactly("3749", "57645", "809", "ATL");
    }

    @Test
    void graphalyticsLoadsWithAListOfColumnsForEachFile() throws IOException {
        load("graphalytics", "/example");
        assertThat(ask("[g.V().count(), g.E().count(), g.V(1).outE().values('weight').max()]*.next()"))
                .containsExactly("10", "17", "0.5");
    }

    @Test
    void theSmallAirRoutesLoadAsGraphMl() throws IOException {
        load("air-routes", "/air-routes-small");
        assertThat(ask("[g.V().count(), g.E().hasLabel('route').count(), g.E(1680).values('dist')]*.next()"))
                .containsExactly("47", "1390", "727");
    }

    @Test
    void everyGraphalyticsFileLoadsWithAllItsRows() throws IOException {
        List<Path> files;
        try (Stream<Path> tree = Files.walk(Path.of(System.getProperty("tva.data"), "graphalytics"))) {
            files = tree.filter(file -> file.getFileName().toString().matches(".*-.*(?<!\\.v)"))
                    .toList();
        }
        assertThat(files).hasSize(28);
        for (Path file : files) {
            List<String> rows = Files.readAllLines(file).stream()
                    .filter(row -> !row.isBlank())
                    .toList();
            String name = file.toString();
            String options = "--vertices " + name + " --columns id,value";
            String expected = rows.size() + " vertices and 0 edges";
            if (name.endsWith("-input")) {
                options = "--adjacency " + name;
                expected = "and "
                        + rows.stream()
                                .mapToInt(row -> row.strip().split(" ").length - 1)
                                .sum() + " edges";
            } else if (name.endsWith(".e")) {
                options = "--vertices " + name.replaceFirst("e$", "v") + " --columns id --edges " + name
                        + " --columns src,dst,weight";
                expected = "and " + rows.size() + " edges";
            }
            Stream<Object> command = Stream.of("import", store, "--dry-run");
            assertThat(tva(Stream.concat(command, Stream.of(options.split(" "))).toArray())
                            .succeeds()
                            .out())
                    .contains(expected);
        }
    }

    @Test
    void theSnbExampleLoadsWithItsDeletions() throws IOException {
        load("snb-example");
        assertThat(ask("['2011-10-01', '2012-06-01', '2013-01-01', '2015-01-01']"
                        + ".collect { g.asOf(it).E().hasLabel('knows').count().next() }"))
                .containsExactly("6", "5", "2", "0");
        assertThat(ask("g.asOf('2011-01-01').V('Person:2').out('hasInterest').values('name')"))
                .containsExactly("Pyrenees");
        assertThat(
                        ask(
                                "g.asOf('2011-01-01').V('Forum:1').out('containerOf').out('hasCreator').out('isLocatedIn').values('name')"))
                .containsExactly("Madrid");
    }

    @Test
    void snbInteractiveLoadsEveryRow() throws IOException {
        load("snb-interactive");
        assertThat(ask("[g.V().count(), g.E().count(), g.V().hasLabel('TagClass').count()]*.next()"))
                .containsExactly("37485", "85660", "71");
    }
}
