package io.tva.cli;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportFormsTest extends ImportFixture {
    private static final String ROWS = "1,2,20,Zoë,1.5\n2,3,10,,2\n";
    private static final String CLEAN = "src,dst,time,note,w\n" + ROWS;
    private static final List<String> GRAPH = List.of("edge 2>3 10.. {w=2.0}", "edge 1>2 20.. {note='Zoë', w=1.5}");

    static Stream<Arguments> twins() throws IOException {
        return Stream.of(
                twin("clean", CLEAN),
                twin("semicolons", CLEAN.replace(',', ';')),
                twin("decimal commas", CLEAN.replace(',', ';').replace('.', ',')),
                twin("tabs", CLEAN.replace(',', '\t')),
                twin("pipes", CLEAN.replace(",", " | ")),
                twin("runs of spaces", "  src dst  time note w\n1 2\t20   Zoë 1.5 \n2 3 10 \"\" 2\n"),
                twin("CRLF", CLEAN.replace("\n", "\r\n")),
                twin("CR", CLEAN.replace('\n', '\r')),
                twin("no last line end", CLEAN.strip()),
                twin("Ctrl-Z", CLEAN + "\u001a"),
                twin("all quoted", CLEAN.replaceAll("([^,\n]*)([,\n])", "\"$1\"$2")),
                twin("padded quotes", CLEAN.replace("Zoë", " \"Zoë\" ")),
                twin("padded cells", CLEAN.replace(",", " ,\u00a0")),
                twin("other names", "Source,TARGET,Creation Date,note,w\n" + ROWS),
                twin("comments", "# a, \"b\n% c\n" + CLEAN.replace("\n2", "\n# more\n%\n2")),
                twin("commented header", "# A network\n# FromNodeId,ToNodeId,time,note,w\n" + ROWS),
                twin("title", "Calls from May to June\nExported,today,,,\n\n" + CLEAN),
                twin("Excel's hint", "sep=,\n" + CLEAN),
                twin("blank rows", "\n" + CLEAN.replace("\n", "\n \n,,,,\n")),
                twin("trailing separators", CLEAN.replace("\n", ",\n")),
                twin("joined files", CLEAN.replace("\n2", "\n\ufeffsrc,dst,time,note,w\n2")),
                twin("UTF-8 mark", "\ufeff" + CLEAN),
                argumentSet("UTF-16LE", ("\ufeff" + CLEAN).getBytes(UTF_16LE)),
                argumentSet("UTF-16BE", ("\ufeff" + CLEAN).getBytes(UTF_16BE)),
                argumentSet("UTF-16 with no mark", CLEAN.getBytes(UTF_16LE)),
                argumentSet("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
                argumentSet("gzip", gzip(CLEAN)));
    }

    private static Arguments twin(String name, String text) {
        return argumentSet(name, text.getBytes(UTF_8));
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @MethodSource("twins")
    void aFileGivesTheSameGraphAsItsCleanTwin(byte[] bytes) {
        load("--edges", file(bytes)).succeeds();
        assertThat(edges()).isEqualTo(GRAPH);
    }

    @Test
    void standardInputIsReadLikeAFile() throws IOException {
        Run.withInput(gzip(CLEAN), "import", store(), "--edges", "-").succeeds();
        assertThat(edges()).isEqualTo(GRAPH);
    }

    @ParameterizedTest
    @ValueSource(strings = {ROWS, "% no header\n" + ROWS, CLEAN, "1;2;20;Zoë;1,5\n2;3;10;;2"})
    void listedColumnsStandInForAHeader(String text) {
        loadEdges(text, "--columns src,dst,time,note,w").succeeds();
        assertThat(edges()).isEqualTo(GRAPH);
    }

    @Test
    void quotesKeepSeparatorsLineBreaksAndSpaces() {
        loadEdges("src,dst,time,note\n1,2,1,\" a,\n# \"\"b\"\" \"\n", null).succeeds();
        assertThat(edges()).containsExactly("edge 1>2 1.. {note=' a,\n# \"b\" '}");
    }

    @Test
    void repeatedAndMissingNamesLoseNoColumn() {
        loadEdges(",src,dst,time,n,n\n0,1,2,1,a,b\n", null).succeeds();
        assertThat(edges()).containsExactly("edge 1>2 1.. {column1=0, n='a', n_2='b'}");
    }

    static Stream<Arguments> doubtful() {
        return Stream.of(
                Arguments.of("1,2,3\n", "line 1: '1,2,3' is no header", "--columns src,dst,time", "1>2 3.."),
                Arguments.of("a,b,time\n1,2,3\n", "--src and --dst", "--src b --dst a", "2>1 3.."),
                Arguments.of("src,dst,time,timestamp\n1,2,3,4\n", "--time", "--time timestamp", "4.. {time=3}"),
                Arguments.of("src,dst,time\n#a,b,3\n", "--comments", "--comments data", "'#a'>'b'"),
                Arguments.of("src,dst,time\n#1,2,3\n4,5,6", "--comments", "--comments skip", "4>5"),
                Arguments.of("src,dst,time\n%,b,3\n", "--comments", "--comments data", "'%'>'b'"),
                Arguments.of("9,9,9\nsrc,dst,time\n1,2,3\n", "--skip-lines 1", "--skip-lines 1", "1>2"),
                Arguments.of("src,dst,n\n1,2,\"a\n3,4,b\n", "line 2: a quote is never", "--no-quotes", "'\"a'"),
                Arguments.of("src,dst,n\n1,2,\"a\" b\n", "line 2: text follows", "--no-quotes", "'\"a\" b'"),
                Arguments.of("src;dst;w\n1;2;1.234\n", "--decimal", "--decimal comma", "w=1234}"),
                Arguments.of("src,dst,w\n1,2,\"1,234\"\n", "--decimal", "--decimal comma", "w=1.234}"),
                Arguments.of("src|dst|v|w\n1|2|0,5|1.234\n", "--decimal", "--decimal point --type v=text", "w=1.234}"),
                Arguments.of("src,dst\n1.0,2\n", "--type src=long", "--type src=long", " 1>2 "),
                Arguments.of("src,dst,time\n1,2,20240131\n", "yyyyMMdd", "--time-format yyyyMMdd", "2024-01-31T"),
                Arguments.of("src,dst,time\n1,2,01/02/2024\n", "--date-order", "--date-order dmy", "2024-02-01T"),
                Arguments.of("src,dst,time\n1,2,1.7E+09\n", "lost digits", "--time-unit s", "2023-11-14T"),
                Arguments.of("src,dst,w:int\n1,2,n/a\n", "'n/a' is not of type int", "--null n/a", "{}"),
                Arguments.of("A.id|B.id\n1|1\n", "--id-spaces", "--id-spaces", "'A:1'>'B:1'"));
    }

    @ParameterizedTest
    @MethodSource("doubtful")
    void aDoubtfulFileIsRefusedUntilAnOptionSettlesIt(String text, String message, String options, String edge) {
        assertRefused(loadEdges(text, null), "table1.csv", message);
        loadEdges(text, options).succeeds();
        assertThat(edges().get(0)).contains(edge);
    }

    @Test
    void aRowOfTotalsIsPointedOut() {
        assertThat(load("--vertices", file("id,n\na,1\nb,2\nTotal,3\n")).err()).contains("line 4", "totals");
    }

    @Test
    void anotherCodePageIsNotTakenForWindows1252() {
        byte[] bytes = "src,dst,time\na,Москва,1\n".getBytes(Charset.forName("windows-1251"));
        assertRefused(load("--edges", file(bytes)), "line 2", "--encoding");
        assertRefused(load("--edges", file(bytes), "--encoding", "UTF-8"), "--encoding");
        load("--edges", file(bytes), "--encoding", "windows-1251").succeeds();
        assertThat(edges()).containsExactly("edge 'a'>'Москва' 1.. {}");
    }

    @Test
    void whatIsNoTableIsRefusedByName() throws IOException {
        byte[] gzip = gzip(CLEAN);
        assertRefused(load("--edges", file(Arrays.copyOf(gzip, gzip.length - 12))), "cut short");
        assertRefused(load("--edges", file("PK\3\4....")), "workbook");
        assertRefused(load("--edges", file("")), "is empty");
        assertRefused(load("--edges", folder), "is a folder");
        assertRefused(load("--edges", folder.resolve("absent")), "absent: no such file");
    }

    @Test
    void anOverlongCellOrRowIsRefusedAtTheLimit() {
        String longest = "x".repeat(1_000_000);
        assertRefused(loadEdges("src,dst,n\n1,2,x" + longest, null), "line 2", "1,000,000 characters");
        assertRefused(loadEdges(longest.repeat(3), null), "line 1", "1,000,000 characters");
        assertRefused(loadEdges("src,dst\n" + "1,".repeat(20_001), null), "line 2", "20,000 cells");
        loadEdges("src,dst,n\n1,2," + longest, null).succeeds();
    }

    @Test
    void anOptionThatFitsNoFileIsRefused() {
        assertRefused(loadEdges(CLEAN, "--time when"), "--time names 'when'");
        assertRefused(loadEdges(CLEAN, "--type x=long"), "--type names 'x'");
        assertRefused(loadEdges(ROWS, "--columns src,dst,time"), "has 5 cells, but --columns lists 3");
    }
}
