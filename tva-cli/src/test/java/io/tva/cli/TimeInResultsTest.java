package io.tva.cli;

import static io.tva.cli.Run.onTerminal;
import static io.tva.cli.Run.tva;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Periods on a terminal, and charts. */
class TimeInResultsTest {
    private static final String MAY = "@[2024-05-01T00:00:00Z..2024-06-01T00:00:00Z)";

    @TempDir
    static Path store;

    @BeforeAll
    static void aPriceThatChanges() {
        tva("query", store, """
                g.with('commitTime', '2024-05-01').addV('item').property(id, 'tea').property('price', 30).as('t').
                  addE('like').to('t').property(id, 'e').iterate(); g.tx().commit()
                g.with('commitTime', '2024-06-01').V('tea').property('price', -10).addV('a\\u001b[2J\\n%s').iterate()
                """).succeeds();
    }

    @Test
    void aTerminalShowsPeriodsAndAPipeDoesNot() {
        assertThat(onTerminal("query", store, "g.V('tea').history()").lines())
                .containsExactly("v[tea]" + MAY, "v[tea]@[2024-06-01T00:00:00Z..)");
        assertThat(tva("query", store, "g.V('tea').history()").lines()).containsExactly("v[tea]", "v[tea]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            g.between('2024-01-01', '2024-06-01').E()                          | e[e][tea-like->tea]@
            g.between('2024-01-01', '2024-06-01').V().properties()             | vp[price->30]@
            g.between('2024-01-01', '2024-06-01').V().out().path()             | path[v[tea]@, v[tea]@]
            g.between('2024-01-01', '2024-06-01').V().project('v').by(fold())  | [v:[v[tea]@]]
            g.asOf('2024-05-02').V()                                           | v[tea]
            g.V('tea')                                                         | v[tea]
            """)
    void whateverHasAWindowShowsItAtAnyDepth(String script, String shown) {
        assertThat(onTerminal("query", store, script).lines()).containsExactly(shown.replace("@", MAY));
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "csv"})
    void formatsForProgramsAreTheSameOnATerminal(String format) {
        Object[] command = {"query", store, "g.V('tea').history().groupCount()", "--format", format};
        assertThat(onTerminal(command).succeeds()).isEqualTo(tva(command));
    }

    @Test
    void barsShareAnAxisAndAnEmptyAnswerHasNone() {
        assertThat(chart("g.V('tea').values('price').overTime('2024-04-01', '2024-07-01')")
                        .lines())
                .containsExactly(
                        "2024-04-01    - " + " ".repeat(10) + "│",
                        "2024-05-01   30 " + " ".repeat(10) + "│" + "█".repeat(30),
                        "2024-06-01  -10 " + "█".repeat(10) + "│");
    }

    @Test
    void aMapHasABarForEachKeyWhoseTextStaysText() {
        assertThat(chart("g.V().groupCount().by(label).order(local).by(keys).overTime('2024-06-01T12:00', null, 'P1D')")
                        .lines())
                .containsExactly(
                        "2024-06-01T12:00:00Z  a\\u001b[2J\\u000a%s  1 │" + "█".repeat(40),
                        "2024-06-01T12:00:00Z  item                1 │" + "█".repeat(40));
    }

    @Test
    void numbersOfAnySizeAreDrawnAndThoseWithNoSizeAreOnlyPrinted() {
        assertThat(chart(
                                "[0, Double.NaN, 1, 1e400].collect { [time: OffsetDateTime.parse('2024-01-01T00:00Z'), value: it] }")
                        .lines())
                .containsExactly(
                        "2024-01-01       0 │",
                        "2024-01-01     NaN │",
                        "2024-01-01       1 │▏",
                        "2024-01-01  1E+400 │" + "█".repeat(40));
        assertThat(chart("g.V().count().overTime('2024-01-01', '2024-02-01')").lines())
                .containsExactly("2024-01-01  0 │");
    }

    @Test
    void whatIsNoSeriesOfNumbersIsRefusedAndNothingIsCommitted() {
        chart("g.addV('stray')").failsSaying("needs a series", "overTime");
        chart("g.V('tea').label().overTime(null, null)").failsSaying("one number", "2024-05-01", "item", "count()");
        chart("g.V().constant(1).overTime(null, null)").failsSaying("one number", "2024-06-01", "[1, 1]");
        assertThat(tva("query", store, "g.V().count()").lines()).containsExactly("2");
    }

    @Test
    void aSeriesIsTheSameWithGroovyAndWithout() {
        String script =
                "g.E().count().overTime('2024-05-02', '2024-07-01', 'P1M').with('window', 'P1W').select('value')";
        assertThat(tva("query", store, script).lines()).containsExactly("[1]", "[0]");
        assertThat(tva("query", store, "def rows = " + script).lines()).containsExactly("[1]", "[0]");
    }

    private static Run chart(String script) {
        return tva("query", store, script, "--format", "chart");
    }
}
