package io.tva.io.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits text into rows, leaving out blank ones. */
public final class RowReader implements RowSource {
    static final int LONGEST_CELL = 1_000_000;
    static final int LONGEST_ROW = 8_000_000;
    static final int MOST_CELLS = 20_000;

    // Unicode noncharacters, which real text does not contain. END_MARK is appended to the input to detect an unclosed
    // quote.
    private static final char NO_QUOTE = '\ufffe';
    private static final String END_MARK = "\uffff";

    private final String file;
    private final Separator separator;
    private final CsvReader<Row> csv;
    private final Cells cells = new Cells();
    private final Iterator<Row> rows;

    RowReader(String file, Reader text, Separator separator, boolean quotes, int skippedLines) {
        this.file = file;
        this.separator = separator;
        csv = CsvReader.builder()
                .fieldSeparator(separator.character())
                .quoteCharacter(quotes ? '"' : NO_QUOTE)
                .trimWhitespacesAroundQuotes(true)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .maxBufferSize(LONGEST_CELL)
                .build(cells, new WithEndMark(text));
        csv.skipLines(skippedLines);
        rows = csv.iterator();
    }

    @Override
    public @Nullable Row next() throws IOException {
        try {
            Row row = rows.hasNext() ? rows.next() : null;
            if (row == null) {
                return null;
            }
            String last = row.cells().get(row.cells().size() - 1);
            if (last.equals(END_MARK) && !rows.hasNext()) {
                return null;
            }
            // After an unclosed quote, the parser puts the rest of the file into one cell, which then ends with the
            // mark.
            if (last.endsWith("\n" + END_MARK) && !rows.hasNext()) {
                throw Refusal.at(
                        file,
                        row.line(),
                        "a quote is never closed; close it, or pass --no-quotes if quotes are plain text",
                        null);
            }
            return row;
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CharacterCodingException) {
                throw refusal("here or soon after, bytes do not fit the encoding; name it with --encoding", e);
            }
            throw e.getCause();
        } catch (CsvParseException e) {
            if (e.getCause() instanceof Refusal refusal) {
                throw refusal;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw refusal(explain(e), e);
        }
    }

    private static String explain(CsvParseException failure) {
        String reason = String.valueOf(failure.getCause());
        if (reason.contains("closing quote")) {
            return "text follows a closing quote; write a quote inside quotes as \"\","
                    + " or pass --no-quotes if quotes are plain text";
        }
        return reason.contains("buffer size")
                ? "a cell is longer than the limit of " + Words.count(LONGEST_CELL, "character")
                        + "; is a quote left open?"
                : reason;
    }

    private Refusal refusal(String problem, @Nullable Throwable cause) {
        return Refusal.at(file, Math.max(1, cells.line), problem, cause);
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }

    private final class Cells extends AbstractBaseCsvCallbackHandler<Row> {
        private List<String> row = new ArrayList<>();
        private long line;
        private int length;
        private boolean filled;
        private boolean marked;

        @Override
        protected void handleBegin(long startingLine) {
            row = new ArrayList<>(Math.max(1, row.size()));
            line = startingLine;
            length = 0;
            filled = false;
            marked = false;
        }

        @Override
        protected void handleField(int index, char[] text, int offset, int count, boolean quoted) {
            length += count + 1;
            if (length > LONGEST_ROW || row.size() == MOST_CELLS) {
                throw refusal(
                        "the row is over the limit of " + Words.count(LONGEST_ROW, "character") + " or "
                                + Words.count(MOST_CELLS, "cell"),
                        null);
            }
            if (quoted) {
                add(new String(text, offset, count));
                return;
            }
            int start = offset;
            if (separator == Separator.SPACE) {
                for (int i = offset; i < offset + count; i++) {
                    if (text[i] == '\t') {
                        addUnquoted(text, start, i);
                        start = i + 1;
                    }
                }
            }
            addUnquoted(text, start, offset + count);
        }

        private void addUnquoted(char[] text, int from, int to) {
            int start = from;
            int end = to;
            while (start < end && isPadding(text[start])) {
                start++;
            }
            while (end > start && isPadding(text[end - 1])) {
                end--;
            }
            if (start < end || separator != Separator.SPACE) {
                marked |= row.isEmpty() && start < end && (text[start] == '#' || text[start] == '%');
                add(new String(text, start, end - start));
            }
        }

        private void add(String cell) {
            filled |= !cell.isEmpty();
            row.add(cell);
        }

        @Override
        protected @Nullable Row buildRecord() {
            return filled ? new Row(line, row, marked) : null;
        }
    }

    /** Whether a cell would lose its padding, or be taken for a comment or split, if it were written without quotes. */
    public static boolean needsQuotes(String cell) {
        return !cell.isEmpty()
                && (isPadding(cell.charAt(0))
                        || isPadding(cell.charAt(cell.length() - 1))
                        || cell.chars().anyMatch(c -> "#%;|\t".indexOf(c) >= 0));
    }

    /** The text without the padding that an unquoted cell loses. */
    static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isPadding(text.charAt(start))) {
            start++;
        }
        while (end > start && isPadding(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    // Control characters cover the NUL of fixed-width exports and the Ctrl-Z that ends DOS files.
    private static boolean isPadding(char c) {
        return c <= ' ' ? c != '\033' : c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b');
    }

    private static final class WithEndMark extends Reader {
        private static final String TAIL = "\n" + END_MARK;

        private final Reader text;
        private int tailRead;

        WithEndMark(Reader text) {
            this.text = text;
        }

        @Override
        public int read(char[] into, int at, int length) throws IOException {
            int count = tailRead == 0 ? text.read(into, at, length) : -1;
            if (count >= 0 || tailRead == TAIL.length()) {
                return count;
            }
            into[at] = TAIL.charAt(tailRead++);
            return 1;
        }

        @Override
        public void close() throws IOException {
            text.close();
        }
    }
}
