package io.tva.io.bulk;

import io.tva.engine.thread.Tasks;
import io.tva.io.history.Event;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A text table that was read once, on all cores, without deciding what its cells mean.
 *
 * <p>That is left to the ordinary importer, which is run on the table's <em>witnesses</em>: its first rows, its last,
 * and those that {@link CellScanner} picks. They show every text and the extremes of every shape of number, so they
 * lead to the types that the whole table would, and they break any limit that a row breaks. The events that the
 * importer makes of them then teach {@link Meaning} how to convert all the other rows.
 */
public final class ScannedTable {
    /** More than the importer looks at to guess a table's layout. */
    private static final int FIRST_ROWS = 500;

    private static final int BYTES_FOR_AN_EVENT = 300;

    private final Dialect dialect;
    private final Budget budget;
    private final byte[] top;
    private final List<TextCodes> texts = new ArrayList<>();
    private final List<Piece> pieces = Collections.synchronizedList(new ArrayList<>());

    /**
     * Which column has what. One that the table lacks is {@link #NONE}.
     *
     * @param values the column of each of the source's keys, as far as they have one
     */
    public record Roles(int time, int end, int id, int label, int from, int to, List<Integer> values) {
        public static final int NONE = -1;
    }

    /** Some lines as tokens, with the numbers and the text of the rows that are witnesses. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Piece(int number, int rows, List<Tokens> columns, int[] witnesses, byte[] witnessLines) {}

    /**
     * Reads the whole stream.
     *
     * @param pieceBytes how much a thread takes at a time, and so the longest line
     * @throws NotForBulk unless every line is a row with a cell for each column
     */
    public ScannedTable(InputStream in, Dialect dialect, int pieceBytes, Budget budget) throws IOException {
        this.dialect = dialect;
        this.budget = budget;
        for (int column = 0; column < dialect.width(); column++) {
            texts.add(new TextCodes(budget));
        }
        LinePieces lines = new LinePieces(in, dialect.linesAbove(), pieceBytes);
        top = lines.top;
        Tasks.run("tva-import", Runtime.getRuntime().availableProcessors(), thread -> {
            try {
                scanAll(lines, new byte[pieceBytes]);
            } finally {
                lines.stop();
            }
        });
        NotForBulk.unless(!pieces.isEmpty(), "a table has no rows");
        pieces.sort(Comparator.comparingInt(Piece::number));
    }

    private void scanAll(LinePieces lines, byte[] text) throws IOException {
        PieceScanner scanner = null;
        for (LinePieces.Piece piece; (piece = lines.next(text)) != null; ) {
            scanner = scanner == null ? new PieceScanner(text) : scanner;
            pieces.add(scanner.scan(piece));
        }
    }

    public long rows() {
        return pieces.stream().mapToLong(Piece::rows).sum();
    }

    /** A file with the lines above the table, and the witnesses. */
    public InputStream witnesses() {
        List<InputStream> parts = new ArrayList<>();
        parts.add(new ByteArrayInputStream(top));
        pieces.forEach(piece -> parts.add(new ByteArrayInputStream(piece.witnessLines)));
        return new SequenceInputStream(Collections.enumeration(parts));
    }

    /**
     * Converts all the rows. It can be called only once.
     *
     * @param events what the importer has made of {@link #witnesses}, in any order
     */
    List<Page> toPages(Roles roles, List<Event> events) throws IOException {
        List<Witness> witnesses = pair(events);
        Event first = witnesses.get(0).event();
        Meaning time = learn(roles.time, Event::time, witnesses, Meaning.Use.MOMENT);
        Meaning end = learn(roles.end, Event::end, witnesses, Meaning.Use.MOMENT);
        Meaning id = learn(roles.id, Event::id, witnesses, Meaning.Use.VALUE);
        Meaning label = learn(roles.label, Event::label, witnesses, Meaning.Use.VALUE);
        Meaning from = learn(roles.from, Event::from, witnesses, Meaning.Use.VALUE);
        Meaning to = learn(roles.to, Event::to, witnesses, Meaning.Use.VALUE);
        List<Meaning> values = new ArrayList<>();
        for (int key = 0; key < first.values().size(); key++) {
            int index = key;
            int column = key < roles.values.size() ? roles.values.get(key) : Roles.NONE;
            values.add(
                    learn(column, event -> BulkRows.storable(event.values().get(index)), witnesses, Meaning.Use.VALUE));
        }
        long[] firstLines = new long[pieces.size()];
        Arrays.setAll(firstLines, i -> i == 0 ? dialect.linesAbove() + 1 : firstLines[i - 1] + pieces.get(i - 1).rows);
        Page[] pages = new Page[pieces.size()];
        Tasks.run("tva-import", pages.length, number -> {
            Piece piece = pieces.get(number);
            pages[number] = new Page(
                    first.source(),
                    piece.rows,
                    row -> firstLines[number] + row,
                    time.convert(piece).cells,
                    roles.end == Roles.NONE && first.end() == Event.UNSTATED ? null : end.convert(piece).cells,
                    id.convertIfAny(piece),
                    label.convertIfAny(piece),
                    from.convertIfAny(piece),
                    to.convertIfAny(piece),
                    values.stream().map(value -> value.convert(piece)).toList());
        });
        return List.of(pages);
    }

    private Meaning learn(
            int column, Function<Event, @Nullable Object> part, List<Witness> witnesses, Meaning.Use use) {
        return new Meaning(column, column == Roles.NONE ? 1 : texts.get(column).size(), use, witnesses, part);
    }

    /** Each witness must have become exactly one event. A comment, a blank row or a repeated header has not. */
    private List<Witness> pair(List<Event> events) {
        List<Event> byLine =
                events.stream().sorted(Comparator.comparingLong(Event::line)).toList();
        int count = pieces.stream().mapToInt(piece -> piece.witnesses.length).sum();
        NotForBulk.unless(byLine.size() == count, "some lines are not rows");
        List<Witness> witnesses = new ArrayList<>(count);
        for (Piece piece : pieces) {
            for (int row : piece.witnesses) {
                Event event = byLine.get(witnesses.size());
                NotForBulk.unless(
                        event.line() == dialect.linesAbove() + 1L + witnesses.size(), "some lines are not rows");
                witnesses.add(new Witness(piece, row, event));
            }
        }
        return witnesses;
    }

    record Witness(Piece piece, int row, Event event) {}

    /** One thread's buffers. */
    private final class PieceScanner {
        private final byte[] text;
        private final CellScanner[] columns = new CellScanner[dialect.width()];
        private final BitSet witnesses = new BitSet();
        private final int[] rowStarts;

        PieceScanner(byte[] text) {
            this.text = text;
            int mostRows = text.length / columns.length + 1;
            budget.spend(columns.length * (CellScanner.BYTES + (long) mostRows * Budget.BYTES_FOR_A_CELL));
            rowStarts = new int[mostRows + 1];
            Arrays.setAll(columns, column -> new CellScanner(dialect, texts.get(column), witnesses, mostRows));
        }

        Piece scan(LinePieces.Piece piece) {
            witnesses.clear();
            Arrays.stream(columns).forEach(column -> column.begin(piece.number()));
            int rows = 0;
            for (int at = 0; at < piece.length(); rowStarts[++rows] = at) {
                at = scanRow(at, rows);
            }
            List<Tokens> tokens = new ArrayList<>();
            for (CellScanner column : columns) {
                tokens.add(column.finish(rows));
            }
            witnesses.set(0, piece.number() == 0 ? Math.min(rows, FIRST_ROWS) : 0);
            witnesses.set(rows - 1);
            int[] marked = witnesses.stream().toArray();
            ByteArrayOutputStream lines = new ByteArrayOutputStream();
            for (int row : marked) {
                lines.write(text, rowStarts[row], rowStarts[row + 1] - rowStarts[row]);
            }
            long cells = (long) columns.length * Budget.BYTES_FOR_A_CELL;
            budget.spend(rows * (Budget.BYTES_FOR_A_ROW + cells)
                    + marked.length * (BYTES_FOR_AN_EVENT + 4 * cells)
                    + 3L * lines.size());
            return new Piece(piece.number(), rows, tokens, marked, lines.toByteArray());
        }

        private int scanRow(int from, int row) {
            int at = from;
            for (int column = 0; column < columns.length; column++) {
                if (column > 0) {
                    NotForBulk.unless(dialect.separates(text[at++]), "a row has too few cells");
                }
                at = columns[column].scan(text, at, row);
            }
            at += text[at] == '\r' ? 1 : 0;
            NotForBulk.unless(text[at] == '\n', "a row has too many cells");
            return at + 1;
        }
    }
}
