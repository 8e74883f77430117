package io.tva.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The workbooks here are made of the XML that spreadsheets write. */
class ImportXlsxTest extends ImportFixture {
    private static final String HEADER = row(1, text("A1", "id"), text("B1", "time"), text("C1", "v"));

    /** Style 1 is a date, 2 a date and time, 3 a time, 4 a code, 5 money, and 6 an elapsed time. */
    private static final String STYLES = """
            <styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-409]dd\\.mm\\.yyyy\\ hh:mm;@"/>
            <numFmt numFmtId="165" formatCode="00000"/><numFmt numFmtId="166" formatCode="[Red]#,##0.00 &quot;days&quot;"/></numFmts>
            <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
            <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="20"/><xf numFmtId="165"/>
            <xf numFmtId="166"/><xf numFmtId="46"/></cellXfs></styleSheet>""";

    private static final String TEXTS = """
            <sst><si><t>plain</t></si>
            <si><r><rPr><b/></rPr><t xml:space="preserve">two </t></r><r><t>runs_x0021_</t></r><rPh><t>guide</t></rPh></si></sst>""";

    private String workbookProperties = "";

    private static String row(int number, String... cells) {
        return "<row r=\"" + number + "\">" + String.join("", cells) + "</row>";
    }

    private static String text(String address, String text) {
        return "<c r=\"" + address + "\" t=\"inlineStr\"><is><t>" + text + "</t></is></c>";
    }

    private static String sheet(String rows) {
        return "<worksheet xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"><sheetData>" + rows
                + "</sheetData></worksheet>";
    }

    /** @param namesAndXml of each sheet; a name that starts with a dot is hidden */
    private Path workbook(String... namesAndXml) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder sheets = new StringBuilder();
        StringBuilder relations = new StringBuilder();
        for (int i = 0; i < namesAndXml.length; i += 2) {
            sheets.append("<sheet name='%s' state='%s' r:id='s%d'/>"
                    .formatted(namesAndXml[i], namesAndXml[i].startsWith(".") ? "hidden" : "visible", i));
            relations.append("<Relationship Id='s%d' Type='x/worksheet' Target='worksheets/%d.xml'/>".formatted(i, i));
            parts.put("xl/worksheets/" + i + ".xml", namesAndXml[i + 1]);
        }
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='r'><workbookPr " + workbookProperties + "/><sheets>" + sheets
                        + "</sheets></workbook>");
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships>" + relations
                        + "<Relationship Id='a' Type='x/styles' Target='/xl/styles.xml'/>"
                        + "<Relationship Id='b' Type='x/sharedStrings' Target='sharedStrings.xml'/></Relationships>");
        parts.put("xl/styles.xml", STYLES);
        parts.put("xl/sharedStrings.xml", TEXTS);
        return zip(parts);
    }

    private Path zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return file(bytes.toByteArray());
    }

    private Run loadCell(String cell) throws IOException {
        return load(
                "--time-unit=ms",
                "--vertices",
                workbook("People", sheet(HEADER + "<row><c><v>1</v></c><c><v>5</v></c>" + cell + "</row>")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c t="s"><v>1</v></c>                           | v='two runs!'
            <c t="b"><v>1</v></c>                           | v=Boolean:true
            <c><v>0.10000000000000001</v></c>               | v=0.1
            <c><v>1.2E+3</v></c>                            | v=1200
            <c><v>9007199254740993</v></c>                  | v=9007199254740993
            <c s="5"><v>45413.75</v></c>                    | v=45413.75
            <c s="1"><v>45413</v></c>                       | v=OffsetDateTime:2024-05-01T00:00Z
            <c s="1"><v>1</v></c>                           | v=OffsetDateTime:1900-01-01T00:00Z
            <c s="2"><v>45413.729166666664</v></c>          | v=OffsetDateTime:2024-05-01T17:30Z
            <c t="d"><v>2024-05-01T17:30:00</v></c>         | v=OffsetDateTime:2024-05-01T17:30Z
            <c s="3"><v>0.75</v></c>                        | v='18:00:00'
            <c s="6"><v>1.5</v></c>                         | v='PT36H'
            <c s="4"><v>1234</v></c>                        | v='01234'
            <c><f>A2+B2</f><v>6</v></c>                     | v=6
            <c s="1"><f>DATE(2024,5,1)</f><v>45413</v></c>  | v=OffsetDateTime:2024-05-01T00:00Z
            <c t="str"><f>"a"</f><v>a</v></c>               | v='a'
            """)
    void aCellIsReadAsTheSpreadsheetShowsIt(String cell, String property) throws IOException {
        assertThat(loadCell(cell).succeeds().err()).doesNotContain("Warning");
        assertThat(vertices()).containsExactly("vertex 1 5.. {" + property + "}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <c r="C2" t="e"><f>1/0</f><v>#DIV/0!</v></c>  | cell C2: the error '#DIV/0!' | {}
            <c r="C2"><f>A2+B2</f></c>                    | without its value            | {}
            <c r="C2"><v>1.23456789012346E+18</v></c>     | keeps 15 digits              | {v=1234567890123460000}
            """)
    void aCellThatHasLostItsValueIsNamed(String cell, String warning, String properties) throws IOException {
        assertThat(loadCell(cell).succeeds().err()).containsOnlyOnce(warning);
        assertThat(vertices()).containsExactly("vertex 1 5.. " + properties);
    }

    @Test
    void aTableIsFoundBelowATitleAndBesideAMarginWithDaysFrom1904() throws IOException {
        workbookProperties = "date1904='1'";
        String rows = row(1, text("A1", "Calls in May"))
                + row(3, text("B3", " From"), text("C3", "To"), text("D3", "Time"))
                + row(4, text("B4", "al"), "<c t='s'><v>0</v></c>", "<c s='1'><v>43951</v></c>")
                + row(5, "<c s='1'/>");

        Run run = load(
                        "--edges",
                        workbook(
                                "Calls",
                                sheet(rows)
                                        .replace(
                                                "</worksheet>",
                                                "<mergeCells><mergeCell ref='A1:D1'/></mergeCells></worksheet>")))
                .succeeds();

        assertThat(run.err()).doesNotContain("Warning");
        assertThat(edges()).containsExactly("edge 'al'>'plain' 2024-05-01T00:00:00Z.. {}");
    }

    @Test
    void mergedCellsAmongTheRowsAreNamed() throws IOException {
        String sheet = sheet(HEADER + row(2, text("A2", "al"), text("B2", "5")))
                .replace("</worksheet>", "<mergeCells><mergeCell ref='B2:C2'/></mergeCells></worksheet>");

        assertThat(load("--vertices", workbook("People", sheet)).succeeds().err())
                .contains("cell B2", "merged");
    }

    @Test
    void theSheetThatHasTheColumnsIsReadAndTheOthersAreNamed() throws IOException {
        String links = row(1, text("A1", "id"), text("B1", "source"), text("C1", "target"), text("D1", "time"))
                + row(2, text("A2", "e"), text("B2", "al"), text("C2", "al"), text("D2", "6"));
        Path book = workbook(
                "Notes", sheet(row(1, text("A1", "Read me"))),
                ".Old", sheet(HEADER + row(2, text("A2", "old"), text("B2", "9"))),
                "Links", sheet(links),
                "People", sheet(HEADER + row(2, text("A2", "al"), text("B2", "5"))),
                "Empty", sheet(""));

        assertRefused(load("--vertices", book, "--sheet", "None"), "no sheet 'None'", "'People'");
        assertThat(load("--vertices", book, "--edges", book).succeeds().err())
                .contains("'Notes', '.Old', 'Links'; --sheet");
        load("--vertices", book, "--sheet", ".old").succeeds();

        assertThat(vertices()).containsExactly("vertex 'al' 5.. {}", "vertex 'old' 9.. {}");
        assertThat(edges()).containsExactly("edge 'al'>'al' 6.. {}");
    }

    @Test
    void listedColumnsNameASheetThatHasNoHeader() throws IOException {
        Path book = workbook("Calls", sheet(row(2, text("B2", "al"), text("C2", "bo"), text("D2", "5"))));

        load("--edges", book, "--columns", "src,dst,time").succeeds();

        assertThat(edges()).containsExactly("edge 'al'>'bo' 5.. {}");
    }

    @Test
    void whatIsOverALimitOrDamagedIsRefused() throws IOException {
        assertRefused(loadCell("<c/>".repeat(5_000_000)), "unpacks to over");
        assertRefused(loadCell("<c>" + "<a>".repeat(400)), "limit of 300");
        assertRefused(loadCell("<c r='ZZZZZZZZZZ2'><v>1</v></c>"), "row 2", "limit of 16,384");
        assertRefused(loadCell(text("C2", "x".repeat(40_000))), "limit of 32,767");
        assertRefused(loadCell("<c><v>1e999999999</v></c>"), "is no number");
        assertRefused(loadCell("<c t='s'><v>9</v></c>"), "missing");
        assertRefused(loadCell("<c>"), "damaged");
        assertRefused(load("--vertices", zip(Map.of("a.csv", "id\n1"))), "no xlsx workbook");
        assertRefused(load("--vertices", file(Arrays.copyOf(Files.readAllBytes(workbook()), 100))), "cut short");
    }

    @Test
    void anExternalEntityIsNeverRead() throws IOException {
        String doctype = "<!DOCTYPE worksheet [<!ENTITY e SYSTEM '" + file("private words") + "'>]>";
        Run run = load(
                "--vertices", workbook("People", doctype + sheet(HEADER + row(2, text("A2", "1"), text("B2", "&e;")))));

        assertRefused(run, "DOCTYPE");
        assertThat(run.err()).doesNotContain("private words");
    }
}
