package io.tva.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Small files in the shapes that people have, each of which is easy to misread or to refuse. */
class ImportCasesTest extends ImportFixture {
    private static final Path FILES = Path.of("src/test/resources/files");

    /** Runs the imports that semicolons separate, and returns the last. */
    private Run imports(String commands) {
        Run last = null;
        for (String command : commands.split(";", -1)) {
            last = load(Stream.of(command.strip().split(" "))
                            .map(word -> word.matches(".*\\.(csv|mtx)") ? FILES.resolve(word) : word)
                            .toArray())
                    .succeeds();
        }
        return last;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --vertices scd-v2.csv --edges scd-e.csv | 1 edge lost&--ends inclusive | g.V('al').out().count() | 0
            --vertices scd-v2.csv --edges scd-e.csv --ends inclusive | | g.V('al').out().count() | 1
            --edges wei.csv | | g.E().values('value').max() | 20000000000000000000
            --edges wei.csv | | g.E().values('value').sum() | 23900000000000000000
            --edges tokens.csv | | g.E().values('value') | 1234.567890123456789012 0.100000000000000001 5
            --edges day1.csv --edges day2.csv | | g.E().has('zip','90210').count() | 2
            --edges day2.csv --edges day1.csv | | g.E().values('amount') | 10.0 20.5 10.0 30.0
            --edges day1.csv ; --edges day2.csv | | g.E().has('zip','90210').count() | 2
            --edges day2.csv ; --edges day1.csv | 'zip': read as text&holds this key as long | g.E().has('zip','01234').count() | 1
            --edges day1.csv ; --edges day1.csv | 2 rows&--known skip | g.E().count() | 4
            --edges day1.csv ; --edges day1.csv --known skip | | g.E().count() | 2
            --edges day1.csv ; --edges day1.csv --known load | | g.E().count() | 4
            --edges over1.csv ; --edges over2.csv | | g.E().count() | 3
            --edges ratings.csv --src userId --dst movieId | --id-spaces | g.V().count() | 2
            --edges ratings.csv --src userId --dst movieId --id-spaces | | g.V().id() | user:1 movie:2 user:2 movie:1
            --vertices users.csv --vertices items.csv | --id-spaces | g.V().count() | 2
            --vertices users.csv --vertices items.csv --id-spaces | | g.V().id() | users:1 users:2 items:1 items:2
            --edges blocktime.csv | --time block_timestamp | g.E().count() | 2
            --edges blocktime.csv --time block_timestamp | | g.asOf('2024-01-01').E().count() | 1
            --edges scd-open.csv | --time valid_from --end valid_to | g.E().count() | 2
            --edges scd-open.csv --time valid_from | --end valid_to | g.E().count() | 2
            --edges scd-open.csv --time valid_from --end valid_to | | g.E().count() | 1
            --edges years.csv | --time-unit year | g.asOf(2003).E().count() | 2
            --edges years.csv --time-unit year | | g.asOf('2003-01-01').E().count() | 2
            --edges hhmm.csv | --time Date+Time | g.E().count() | 2
            --edges hhmm.csv --time Date+Time | | g.E().values('~start') | 2024-03-01T17:30:00Z 2024-03-02T09:15:00Z
            --vertices gephi-nodes.csv | 3 distinct labels&--label-column none | g.V(1).label() | Ann Lee
            --edges size.mtx | | g.E().values('weight') | 0.5 1.5
            --edges size.mtx --columns src,dst,w | | g.E().values('w') | 0.5 1.5
            --vertices nep-multi.csv | several labels | g.V().has('labels','employee').label() | person
            --vertices nep-multi.csv | several labels | g.V('v1').values('tag') | red blue
            --edges trips1.csv ; --edges trips2.csv | | g.createdIn('2024-01-01','2025-01-01').E().count() | 4
            --edges trips1.csv ; --edges trips2.csv | | g.asOf('2024-03-02T00:20').E().count() | 2
            --edges day1.csv ; --edges day2.csv ; --edges late.csv | | g.E().count() | 6
            --edges day1.csv ; --edges day2.csv ; --edges late.csv | | g.asOf('2024-03-01').E().count() | 3
            --edges dump1.csv ; --edges dump2.csv | | g.V('al').out().id() | bolt
            --edges dump1.csv ; --edges dump2.csv | | g.asOf('2020-07-01').E(1).values('~end') | 2021-01-01T00:00:00Z
            --edges forever.csv | | g.V('al').out().id() | bolt
            --edges zero.csv | | g.createdIn('2024-01-01','2024-01-02').E().count() | 2
            --edges zero.csv | | g.asOf('2024-01-01T10:00').E().count() | 0
            --edges split.csv | | g.E().values('~start') | 2024-03-01T09:15:00Z 2024-03-02T17:30:00Z
            --edges split.csv --time Date+Time | | g.E().values('~start') | 2024-03-01T09:15:00Z 2024-03-02T17:30:00Z
            --edges excel-us.csv | | g.E().values('~start') | 2024-03-13T09:05:00Z 2024-03-14T17:30:00Z
            """)
    void theGraphIsRightOrAWarningNamesTheOtherReading(String commands, String warning, String query, String answer) {
        String err = imports(commands).err();

        if (warning == null) {
            assertThat(err).isEmpty();
        } else {
            assertThat(err).contains(warning.split("&"));
        }
        assertThat(String.join(" ", ask(query))).isEqualTo(answer);
    }

    @Test
    void anEndThatIsStillToComeIsKeptAsAProperty() throws IOException {
        // The case's own years would pass.
        String text = Files.readString(FILES.resolve("future-end.csv")).replace(",203", ",213");

        assertThat(loadEdges(text, null).succeeds().err()).contains("2 ends still to come", "'end'");
        assertThat(edges())
                .containsExactly(
                        "edge 'al'>'acme' 2020-01-01T00:00:00Z..2021-01-01T00:00:00Z {}",
                        "edge 'al'>'bolt' 2025-01-01T00:00:00Z.. {end=OffsetDateTime:2135-06-30T00:00Z}",
                        "edge 'bo'>'bolt' 2025-02-01T00:00:00Z.. {end=OffsetDateTime:2136-01-31T00:00Z}");
    }

    @Test
    void gephisTablesGiveNamesAndPeriods() {
        assertThat(imports("--vertices gephi-nodes.csv --edges gephi-edges.csv").err())
                .contains("2 undirected edges");

        assertThat(vertices())
                .startsWith("vertex 1 2020-01-01T00:00:00Z.. {name='Ann Lee'}")
                .hasSize(3);
        assertThat(edges())
                .containsExactly(
                        "edge 1>2 2020-01-01T00:00:00Z..2021-01-01T00:00:00Z {Type='Undirected', Weight=1}",
                        "edge 2>3 2020-06-01T00:00:00Z.. {Type='Undirected', Weight=2}");
    }

    @Test
    void cellsPastTheHeaderMakeAList() {
        imports("--edges jodie.csv --src user_id --dst item_id --id-spaces");

        assertThat(vertices()).hasSize(4);
        assertThat(edges())
                .containsExactly(
                        "edge 'user:0'>'item:0' 0.. {comma_separated_list_of_features=[0.1, 0.2, 0.3], state_label=0}",
                        "edge 'user:1'>'item:1' 36.. {comma_separated_list_of_features=[0.4, 0.5, 0.6], state_label=0}");
    }

    @Test
    void eachSpellingOfATimeLoadsAloneAndWithTheOthers() throws IOException {
        List<String> lines = Files.readAllLines(FILES.resolve("tz.csv"));
        List<String> times = List.of(
                "01T10:00:00Z",
                "01T10:00:00.123Z",
                "01T10:00:00.123456Z",
                "01T20:00:00Z",
                "01T21:00:00Z",
                "01T00:00:00Z",
                "13T09:05:00Z",
                "01T00:00:00Z");
        for (int i = 0; i < times.size(); i++) {
            assertThat(loadEdges(lines.get(0) + "\n" + lines.get(i + 1), "--dry-run")
                            .succeeds()
                            .out())
                    .contains("Span: 2024-03-" + times.get(i));
        }
        imports("--edges tz.csv");
        assertThat(edges()).hasSize(times.size());
    }
}
