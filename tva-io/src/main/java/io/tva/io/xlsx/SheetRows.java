package io.tva.io.xlsx;

import static java.util.Objects.requireNonNullElse;

import io.tva.io.report.Words;
import io.tva.io.table.TypedTable;
import io.tva.io.xml.XmlCursor;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** One reading of a sheet's rows, from its first. A formula gives the value that was saved with it. */
final class SheetRows implements TypedTable.Cursor {
    // A spreadsheet's own limits.
    private static final int MOST_ROWS = 1_048_576;
    private static final int MOST_COLUMNS = 16_384;
    private static final double LEAST_ROUNDED = 1e15;

    private static final int MOST_CHARACTERS_IN_ROW = 8_000_000;
    private static final int LONGEST_NUMBER = 400;
    private static final Pattern NUMBER = Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");
    private static final Pattern RANGE = Pattern.compile("([A-Z]+(\\d{1,7})):[A-Z]+\\d+");

    /** Takes a warning about a place in the sheet, such as "cell B7". */
    interface Warnings {
        void warn(String place, String warning);
    }

    private final Workbook book;
    private final Workbook.Sheet sheet;
    private final Warnings warnings;
    private final Archive.Part part;
    private final XmlCursor xml;
    private boolean inRows;
    private long line;
    private long rowsRead;
    private long firstDataRow;

    SheetRows(Workbook book, Workbook.Sheet sheet, String activity, Warnings warnings) {
        this.book = book;
        this.sheet = sheet;
        this.warnings = warnings;
        this.part = book.archive().guarded(this::place, () -> book.archive().open(sheet.part(), activity));
        this.xml = part.xml();
        this.inRows = book.archive().guarded(this::place, this::findRows);
    }

    private String place() {
        return ", sheet " + Words.quote(sheet.name()) + (line == 0 ? "" : ", row " + line);
    }

    private boolean findRows() throws XMLStreamException {
        for (; xml.nextChild(); xml.skip()) {
            if (xml.name().equals("sheetData")) {
                return true;
            }
        }
        return false;
    }

    /** Says that the rows from here on are data, and those above it a title or the header. */
    void startData() {
        firstDataRow = line + 1;
    }

    @Override
    public @Nullable List<@Nullable Object> next() {
        List<@Nullable Object> cells = book.archive().guarded(this::place, this::readFilledRow);
        return cells.isEmpty() ? null : cells;
    }

    /** Returns no cells after the last row. */
    private List<@Nullable Object> readFilledRow() throws XMLStreamException {
        while (inRows && xml.nextChild()) {
            List<@Nullable Object> cells = readRow();
            if (!cells.isEmpty()) {
                return cells;
            }
        }
        if (inRows) {
            inRows = false;
            readAfterRows();
        }
        return new ArrayList<>();
    }

    private List<@Nullable Object> readRow() throws XMLStreamException {
        String number = xml.attribute("r");
        line = number == null ? line + 1 : index(number);
        if (Math.max(line, ++rowsRead) > MOST_ROWS) {
            throw new IllegalArgumentException("the sheet is over the limit of " + Words.count(MOST_ROWS, "row"));
        }
        List<@Nullable Object> cells = new ArrayList<>();
        long characters = 0;
        for (int column = 0; xml.nextChild(); column++) {
            String address = xml.attribute("r");
            column = address == null ? column : column(address);
            if (column >= MOST_COLUMNS) {
                throw new IllegalArgumentException(
                        "the row is over the limit of " + Words.count(MOST_COLUMNS, "column"));
            }
            Object cell = readCell(address == null ? "row " + line : "cell " + address);
            if (cell != null && !cell.equals("")) {
                cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), null));
                cells.set(column, cell);
                characters += cell instanceof String text ? text.length() : 0;
            }
            if (characters > MOST_CHARACTERS_IN_ROW) {
                throw new IllegalArgumentException(
                        "the row is over the limit of " + Words.count(MOST_CHARACTERS_IN_ROW, "character"));
            }
        }
        return cells;
    }

    /** From 0, for an address such as AB12. */
    private static int column(String address) {
        int column = 0;
        for (int i = 0; i < address.length() && Character.isLetter(address.charAt(i)) && column <= MOST_COLUMNS; i++) {
            column = column * 26 + Character.toUpperCase(address.charAt(i)) - 'A' + 1;
        }
        if (column == 0) {
            throw damaged(address, "cell's address");
        }
        return column - 1;
    }

    private static int index(String text) {
        try {
            return Math.toIntExact(Integer.toUnsignedLong(Integer.parseInt(text.strip())));
        } catch (NumberFormatException | ArithmeticException e) {
            throw damaged(text, "row, style or text");
        }
    }

    private static IllegalArgumentException damaged(String text, String what) {
        return new IllegalArgumentException(Words.quote(text) + " is no " + what + "; save the workbook again");
    }

    private @Nullable Object readCell(String place) throws XMLStreamException {
        String type = requireNonNullElse(xml.attribute("t"), "n");
        String style = xml.attribute("s");
        boolean isFormula = false;
        String value = null;
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "v" -> value = xml.leadingText();
                case "is" -> value = Workbook.richText(xml);
                default -> {
                    isFormula |= xml.name().equals("f");
                    xml.skip();
                }
            }
        }
        if (value == null || value.isEmpty()) {
            if (isFormula && (value == null || !type.equals("str"))) {
                warnings.warn(
                        place,
                        "a formula that was saved without its value is read as empty; open the workbook in a"
                                + " spreadsheet, and save it");
            }
            return null;
        }
        return switch (type) {
            case "s" -> book.sharedText(index(value));
            case "inlineStr", "d" -> value;
            case "str" -> Workbook.unescape(value);
            case "b" -> value.strip().equals("1") || value.strip().equalsIgnoreCase("true");
            case "n" ->
                book.style(style == null ? 0 : index(style)).cell(number(value.strip(), place), book.countsFrom1904());
            case "e" -> {
                warnings.warn(place, "the error " + Words.quote(value) + " is read as empty");
                yield null;
            }
            default -> throw damaged(type, "type of cell");
        };
    }

    private Number number(String text, String place) {
        if (text.length() > LONGEST_NUMBER
                || !NUMBER.matcher(text).matches()
                || Double.isInfinite(Double.parseDouble(text))) {
            throw damaged(text, "number");
        }
        BigDecimal exact = new BigDecimal(text).stripTrailingZeros();
        if (exact.scale() > 0) {
            return Double.valueOf(text);
        }
        if (Math.abs(exact.doubleValue()) >= LEAST_ROUNDED
                && (exact.scale() < 0 || !Character.isDigit(text.charAt(1)))) {
            warnings.warn(
                    place,
                    "a spreadsheet keeps 15 digits of a number, so longer ones may have lost their last;"
                            + " enter ids and codes as text");
        }
        BigInteger whole = exact.toBigInteger();
        return whole.bitLength() < Long.SIZE ? (Number) whole.longValue() : new BigDecimal(whole);
    }

    private void readAfterRows() throws XMLStreamException {
        while (xml.nextChild()) {
            if (!xml.name().equals("mergeCells")) {
                xml.skip();
                continue;
            }
            for (; xml.nextChild(); xml.skip()) {
                Matcher range = RANGE.matcher(requireNonNullElse(xml.attribute("ref"), ""));
                if (range.matches() && Long.parseLong(range.group(2)) >= firstDataRow) {
                    warnings.warn(
                            "cell " + range.group(1),
                            "of merged cells only the first has the value, and the others"
                                    + " are read as empty; unmerge and fill them");
                }
            }
        }
        // Reading to the end checks the part's checksum.
        xml.nextChild();
    }

    @Override
    public long line() {
        return line;
    }

    @Override
    public void close() throws IOException {
        part.close();
    }
}
