package io.tva.io.bulk;

import io.tva.engine.columnar.ColumnType;
import io.tva.engine.value.Values;
import io.tva.io.history.Event;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What the tokens of one column stand for, learnt from the events of the witnesses. A text means what it meant in its
 * witness. Numbers follow the one {@link Rule} that gives every witness's value.
 */
final class Meaning {
    private static final long[] POWERS_OF_TEN =
            LongStream.iterate(1, power -> 10 * power).limit(19).toArray();

    enum Use {
        /** An event's time or end, as a Long. */
        MOMENT(Rule.SECONDS, Rule.MILLIS, Rule.MICROS, Rule.NANOS),
        VALUE(Rule.LONG, Rule.INT, Rule.DOUBLE, Rule.TIME);

        @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
        private final List<Rule> rules;

        Use(Rule... rules) {
            this.rules = List.of(rules);
        }
    }

    private enum Rule {
        SECONDS(ColumnType.LONG, 6),
        MILLIS(ColumnType.LONG, 3),
        MICROS(ColumnType.LONG, 0),
        NANOS(ColumnType.LONG, -3),
        LONG(ColumnType.LONG, 0),
        INT(ColumnType.INT, 0),
        DOUBLE(ColumnType.DOUBLE, 0),
        TIME(ColumnType.TIME, 0);

        final ColumnType type;
        final int digitsToMicros;

        Rule(ColumnType type, int digitsToMicros) {
            this.type = type;
            this.digitsToMicros = digitsToMicros;
        }

        /** Every token lies between two witnesses of its shape, so a rule that holds for those need not check it. */
        boolean takes(int kind, long number) {
            return switch (this) {
                case SECONDS, MILLIS, MICROS, NANOS -> true;
                case LONG, INT -> kind == 0;
                case DOUBLE -> kind != Tokens.TIME && Math.abs(number) < POWERS_OF_TEN[Tokens.MOST_PLACES];
                case TIME -> kind == Tokens.TIME;
            };
        }

        long cell(int kind, long number) {
            if (this == DOUBLE) {
                // Both numbers are exact as doubles, so their quotient is rounded just as parsing would round it.
                return Double.doubleToRawLongBits((double) number / (double) POWERS_OF_TEN[kind]);
            }
            int shift = kind == Tokens.TIME ? 0 : digitsToMicros - kind;
            return shift >= 0 ? number * POWERS_OF_TEN[shift] : Math.floorDiv(number, POWERS_OF_TEN[-shift]);
        }
    }

    private final int column;
    private final Rule rule;

    /** By code. A column that the table lacks has one text, which every row has. */
    private final PageColumn texts;

    Meaning(
            int column,
            int textCount,
            Use use,
            List<ScannedTable.Witness> witnesses,
            Function<Event, @Nullable Object> part) {
        this.column = column;
        texts = new PageColumn(new byte[textCount], new long[textCount], new ArrayList<>());
        BitSet learnt = new BitSet(textCount);
        List<Rule> possible = new ArrayList<>(use.rules);
        for (ScannedTable.Witness witness : witnesses) {
            Tokens tokens = column == ScannedTable.Roles.NONE
                    ? null
                    : witness.piece().columns().get(column);
            int kind = tokens == null ? Tokens.TEXT : tokens.kinds()[witness.row()];
            long number = tokens == null ? 0 : tokens.numbers()[witness.row()];
            Object value = part.apply(witness.event());
            if (kind != Tokens.TEXT) {
                possible.removeIf(rule -> !rule.takes(kind, number)
                        || !rule.type.value(rule.cell(kind, number)).equals(value));
            } else if (learnt.get((int) number)) {
                NotForBulk.unless(Values.same(texts.get((int) number), value), "a cell's meaning depends on its row");
            } else {
                learnt.set((int) number);
                texts.add((int) number, value);
            }
        }
        NotForBulk.unless(!possible.isEmpty(), "numbers are read in an unusual way");
        rule = possible.get(0);
    }

    /** Null if no row has a value. */
    @Nullable
    PageColumn convertIfAny(ScannedTable.Piece piece) {
        if (column == ScannedTable.Roles.NONE && texts.get(0) == null) {
            return null;
        }
        PageColumn converted = convert(piece);
        return converted.isAll(ColumnType.REMOVED) ? null : converted;
    }

    /** Overwrites the tokens with their values. */
    PageColumn convert(ScannedTable.Piece piece) {
        int rows = piece.rows();
        Tokens tokens = column == ScannedTable.Roles.NONE
                ? sameText(rows)
                : piece.columns().get(column);
        byte[] kinds = tokens.kinds();
        long[] numbers = tokens.numbers();
        byte type = PageColumn.code(rule.type);
        for (int row = 0; row < rows; row++) {
            if (kinds[row] == Tokens.TEXT) {
                kinds[row] = PageColumn.code(texts.type((int) numbers[row]));
                numbers[row] = texts.cells[(int) numbers[row]];
            } else {
                numbers[row] = rule.cell(kinds[row], numbers[row]);
                kinds[row] = type;
            }
        }
        return new PageColumn(kinds, numbers, texts.objects).complete(rows);
    }

    private static Tokens sameText(int rows) {
        byte[] kinds = new byte[rows];
        Arrays.fill(kinds, Tokens.TEXT);
        return new Tokens(kinds, new long[rows]);
    }
}
