package io.tva.io.value;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Examines every cell of a column, and then infers the column's type and how to parse it. */
public final class ColumnProfile {
    private static final int DIGITS_AN_INT_HOLDS = 9;
    /** Matches numbers with a currency, a unit or spaces, such as $1,250.50, 12%, 61.5 kg and 1 234,5. */
    private static final Pattern AMOUNT = Pattern.compile(
            "[-+(]?\\p{Sc} ?-?[\\d.,]+\\)?|-?\\d[\\d.,]*( ?[%\\p{Sc}]| \\p{L}{1,3})|-?\\d{1,3}( \\d{3}){1,5}[.,]\\d+");
    /** Matches a spreadsheet's day numbers for the years 1927 to 2064. */
    private static final Pattern DAY_NUMBER = Pattern.compile("[1-5]\\d{4}([.,]\\d+)?");

    private final Conventions conventions;
    private final @Nullable ValueType declared;
    private final TimeProfile times;
    private long cells;
    private long plainLongs;
    private long beyondLongs;
    private long otherNumbers;
    private long nonFinite;
    private long booleans;
    private long dates;
    private long words;
    private long amounts;
    private long codes;
    private int shortest = Integer.MAX_VALUE;
    private int longest;
    private boolean beyondInt;
    private boolean beyondDouble;
    private boolean allDayNumbers = true;
    private boolean fractionIfPoint;
    private boolean fractionIfComma;
    private @Nullable Example onlyPoint;
    private @Nullable Example onlyComma;
    private @Nullable Example eitherMark;
    private @Nullable Example firstOtherNumber;
    private @Nullable Example firstNonNumber;
    private @Nullable Example firstNonDate;

    public ColumnProfile(Conventions given, @Nullable ValueType declared) {
        // --time-format describes the time and end columns only.
        this.conventions = new Conventions(
                given.zone(),
                declared == ValueType.EXCEL ? EpochUnit.EXCEL : null,
                null,
                given.dateOrder(),
                given.decimalMark());
        this.declared = declared;
        this.times = new TimeProfile(conventions);
    }

    public void add(String cell, long line) {
        String text = cell.strip();
        if (declared == ValueType.TEXT || text.isEmpty()) {
            return;
        }
        cells++;
        shortest = Math.min(shortest, text.length());
        longest = Math.max(longest, text.length());
        if (declared == ValueType.TIME || declared == ValueType.EXCEL) {
            allDayNumbers = allDayNumbers && DAY_NUMBER.matcher(text).matches();
            times.add(text, line);
            return;
        }
        if (addNumber(text, line)) {
            allDayNumbers = allDayNumbers && DAY_NUMBER.matcher(text).matches();
            firstNonDate = Example.first(firstNonDate, text, line);
            return;
        }
        firstNonNumber = Example.first(firstNonNumber, text, line);
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            booleans++;
        } else if (words > dates + amounts + 100) {
            // The column is clearly text by now, so the slow checks for dates and amounts are skipped.
            words++;
        } else if (times.addDate(text, line)) {
            dates++;
            return;
        } else if (AMOUNT.matcher(text).matches()) {
            amounts++;
        } else {
            words++;
        }
        firstNonDate = Example.first(firstNonDate, text, line);
    }

    private boolean addNumber(String text, long line) {
        if (Numbers.isPlainLong(text)) {
            plainLongs++;
            if (text.length() > DIGITS_AN_INT_HOLDS && !beyondInt) {
                long whole = Long.parseLong(text);
                beyondInt = whole != (int) whole;
            }
            if (text.length() > Numbers.DIGITS_A_DOUBLE_HOLDS && !beyondDouble) {
                beyondDouble = new BigDecimal(Double.parseDouble(text)).compareTo(new BigDecimal(text)) != 0;
            }
            return true;
        }
        if (Numbers.isBeyondLong(text)) {
            beyondLongs++;
            beyondDouble = true;
            return true;
        }
        if (Numbers.nonFinite(text) != null) {
            nonFinite++;
            return true;
        }
        if (!Numbers.mayBeNumber(text)) {
            return false;
        }
        String point = DecimalMark.POINT.normalise(text);
        boolean settled = point != null && onlyPoint != null && onlyComma == null;
        String comma = settled ? null : DecimalMark.COMMA.normalise(text);
        if (point == null && comma == null) {
            return false;
        }
        if (declared == null && Numbers.isCode(text)) {
            codes++;
            return false;
        }
        if (point == null) {
            onlyComma = Example.first(onlyComma, text, line);
        } else if (comma == null) {
            onlyPoint = Example.first(onlyPoint, text, line);
        } else if (!point.equals(comma)) {
            eitherMark = Example.first(eitherMark, text, line);
        }
        fractionIfPoint = fractionIfPoint || (point != null && !Numbers.isPlainLong(point));
        fractionIfComma = fractionIfComma || (comma != null && !Numbers.isPlainLong(comma));
        firstOtherNumber = Example.first(firstOtherNumber, text, line);
        beyondDouble = beyondDouble || !Numbers.survivesAsDouble(point == null ? requireNonNull(comma) : point);
        beyondInt |= longest > DIGITS_AN_INT_HOLDS;
        otherNumbers++;
        return true;
    }

    /** Whether this column's numbers prove that it is written with {@code mark}. */
    public boolean proves(DecimalMark mark) {
        return isNumeric()
                && (mark == DecimalMark.POINT
                        ? onlyPoint != null && onlyComma == null
                        : onlyComma != null && onlyPoint == null && fractionIfComma);
    }

    /** Whether its numbers could all be dates that a spreadsheet exported without their format. */
    public boolean mayBeDayNumbers() {
        return declared == null && allDayNumbers && isNumeric();
    }

    public boolean isAllPlainLongs() {
        return plainLongs == cells;
    }

    /** Refuses ids that a spreadsheet or a data frame has turned into 12.0 or 1.2E+17. */
    public void checkAsIds() {
        if (declared == null && isNumeric() && (fractionIfPoint || fractionIfComma || eitherMark != null)) {
            throw new BadValue(firstOtherNumber + " is not a plain whole number; say what the ids are with"
                    + " --type COLUMN=long or --type COLUMN=text");
        }
    }

    /** Whether it is a matter of counting its cells whether {@link #explainText} warns. */
    public boolean isMixed() {
        return declared == null
                && (amounts > 0 || (dates > 0 && dates < cells) || (numbers() > 0 && codes == 0 && !isNumeric()));
    }

    /** Warns if a few cells keep the column from being numbers or times. */
    public void explainText(Consumer<String> warnings) {
        String remedy = "; --null names a text that stands for no value, and --type COLUMN=";
        if (firstNonNumber != null && codes == 0 && 2 * numbers() >= cells) {
            warnings.accept("read as text because of " + firstNonNumber + remedy + "long or double refuses such rows");
        } else if (amounts > 0 && 2 * (amounts + numbers()) > cells) {
            warnings.accept("read as text because of " + firstNonNumber + "; numbers need cells with no unit or space");
        } else if (firstNonDate != null && 2 * dates >= cells) {
            warnings.accept("read as text because of " + firstNonDate + remedy + "time refuses such rows");
        }
    }

    /**
     * Chooses the column's type, and returns a reader for its cells.
     *
     * @param pointInDoubt whether the rest of the file suggests that 1.234 could be a whole number
     * @throws BadValue if the column can be read in two ways
     */
    public ValueReader reader(boolean pointInDoubt, Consumer<String> warnings) {
        if (declared == ValueType.TIME && cells > 0 && allDayNumbers) {
            throw new BadValue("its numbers look like a spreadsheet's days, not epoch times; say what they are with"
                    + " --type COLUMN=excel or --type COLUMN=long");
        }
        ValueType type = declared == null ? infer(pointInDoubt, warnings) : declared;
        DecimalMark mark = type.isNumber() ? mark(pointInDoubt) : DecimalMark.POINT;
        TimeProfile reading = type == ValueType.TIME || type == ValueType.EXCEL ? times : new TimeProfile(conventions);
        return new ValueReader(type, mark, reading.reader(warnings));
    }

    private ValueType infer(boolean pointInDoubt, Consumer<String> warnings) {
        if (cells > 0 && booleans == cells) {
            return ValueType.BOOLEAN;
        }
        if (cells > 0 && dates == cells) {
            return ValueType.TIME;
        }
        if (!isNumeric()) {
            explainText(warnings);
            return ValueType.TEXT;
        }
        if (conventions.decimalMark() == null && onlyComma != null && !fractionIfComma) {
            // A value such as 192.168.100.200 is as likely to be an IP address as a number.
            warnings.accept("read as text because of " + onlyComma + "; --decimal comma reads it as a number");
            return ValueType.TEXT;
        }
        boolean fraction = mark(pointInDoubt) == DecimalMark.POINT ? fractionIfPoint : fractionIfComma;
        if (!fraction && nonFinite == 0) {
            // Digits of one fixed length are card or account numbers rather than amounts.
            return beyondLongs == 0 ? ValueType.LONG : shortest == longest ? ValueType.TEXT : ValueType.DECIMAL;
        }
        if (beyondDouble && nonFinite > 0) {
            warnings.accept("read as doubles, which round some of its numbers, because a decimal cannot be NaN or"
                    + " infinite; name such cells with --null to keep every digit");
        }
        return beyondDouble && nonFinite == 0 ? ValueType.DECIMAL : ValueType.DOUBLE;
    }

    private long numbers() {
        return plainLongs + beyondLongs + otherNumbers;
    }

    private boolean isNumeric() {
        return numbers() > 0 && numbers() + nonFinite == cells;
    }

    /** Whether at least half its cells are dates. */
    public boolean isDates() {
        return dates > 0 && 2 * dates >= cells;
    }

    public boolean isNumbersOrBooleans() {
        return isNumeric() || (cells > 0 && booleans == cells);
    }

    /** A reader that takes every cell as text, whatever it looks like. */
    public ValueReader textReader() {
        return new ValueReader(ValueType.TEXT, DecimalMark.POINT, new TimeProfile(conventions).reader(none -> {}));
    }

    /** Whether all its cells are digits, and some only look like numbers, as 007 does. */
    public boolean isCodes() {
        return codes > 0 && codes + numbers() == cells;
    }

    /** Whether a column that was inferred to be of type {@code own} can be read as {@code other} with nothing lost. */
    public boolean fits(ValueType own, ValueType other) {
        return own == other
                || switch (other) {
                    case TEXT -> true;
                    case INT -> own == ValueType.LONG && !beyondInt;
                    case DOUBLE -> own == ValueType.LONG && !beyondDouble;
                    case DECIMAL -> isNumeric() && nonFinite == 0 && (own.isNumber() || beyondLongs > 0);
                    default -> false;
                };
    }

    private DecimalMark mark(boolean pointInDoubt) {
        if (conventions.decimalMark() != null) {
            return conventions.decimalMark();
        }
        String remedy = "; say which with --decimal point or --decimal comma, or keep it with --type COLUMN=text";
        if (onlyPoint != null && onlyComma != null) {
            throw new BadValue(
                    onlyPoint + " needs a decimal point, but " + onlyComma + " needs a decimal comma" + remedy);
        }
        if (onlyComma != null) {
            return DecimalMark.COMMA;
        }
        if (onlyPoint == null && eitherMark != null && (pointInDoubt || fractionIfComma)) {
            throw new BadValue("the mark in " + eitherMark + " may set off thousands or decimals" + remedy);
        }
        return DecimalMark.POINT;
    }
}
