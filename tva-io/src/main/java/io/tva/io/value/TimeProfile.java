package io.tva.io.value;

import it.unimi.dsi.fastutil.objects.Object2LongArrayMap;
import it.unimi.dsi.fastutil.objects.Object2LongMap;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Examines a whole column of times, and then infers its unit, or whether the day or the month comes first. */
public final class TimeProfile {
    private static final Pattern COMPACT_DATE =
            Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])(([01]\\d|2[0-3])([0-5]\\d){1,2})?");
    private static final Pattern COMPACT_MONTH = Pattern.compile("(19|20)\\d\\d(0[1-9]|1[0-2])");
    private static final Pattern YEAR = Pattern.compile("(1\\d|20)\\d\\d([.,]0+)?");
    // 1982 to 2036, in days since 1900.
    private static final long FIRST_SPREADSHEET_DAY = 30_000;
    private static final long LAST_SPREADSHEET_DAY = 50_000;

    private final Conventions conventions;
    private final Object2LongMap<EpochUnit> byMagnitude = new Object2LongArrayMap<>();
    private final Map<DateOrder, Example> onlyOrder = new EnumMap<>(DateOrder.class);
    private @Nullable Example eitherOrder;
    private @Nullable Example firstNumber;
    private boolean allCompactDates = true;
    private boolean allSpreadsheetDays = true;
    private @Nullable Example firstDate;
    private boolean allYears = true;
    private boolean allMonths = true;
    private boolean allMayStartWithYear = true;
    private boolean hasDates;
    private boolean hasLocalDates;

    public TimeProfile(Conventions conventions) {
        this.conventions = conventions;
    }

    public void add(String text, long line) {
        if (conventions.timeFormat() != null) {
            return;
        }
        if (!allCompactDates && !allSpreadsheetDays && !allYears && !allMonths && Numbers.isPlainLong(text)) {
            count(TimeReader.wholeMagnitude(text));
            return;
        }
        BigDecimal number = TimeReader.epochNumber(text);
        if (number == null) {
            if (addDate(WrittenTime.parseLoosely(text), text, line)) {
                firstDate = Example.first(firstDate, text, line);
                allMayStartWithYear = allMayStartWithYear && LooseTimes.mayStartWithYear(text);
            }
            return;
        }
        firstNumber = Example.first(firstNumber, text, line);
        allCompactDates = allCompactDates && COMPACT_DATE.matcher(text).matches();
        allSpreadsheetDays = allSpreadsheetDays
                && number.doubleValue() >= FIRST_SPREADSHEET_DAY
                && number.doubleValue() <= LAST_SPREADSHEET_DAY;
        allYears = allYears && YEAR.matcher(text).matches();
        allMonths = allMonths && COMPACT_MONTH.matcher(text).matches();
        count(TimeReader.magnitude(number));
    }

    /** As {@link #add}. An end that stands for no end says nothing about the unit, but 12/31/9999 shows the order. */
    public void addEnd(String text, long line) {
        if (!Forever.isSpelled(text)) {
            add(text, line);
        } else if (text.indexOf('/') > 0 && conventions.timeFormat() == null) {
            addDate(text, line);
        }
    }

    private void count(@Nullable EpochUnit unit) {
        if (unit != null) {
            byMagnitude.put(unit, byMagnitude.getLong(unit) + 1);
        }
    }

    /** Returns whether {@code text} is a date. */
    boolean addDate(String text, long line) {
        return addDate(WrittenTime.parse(text), text, line);
    }

    private boolean addDate(@Nullable WrittenTime time, String text, long line) {
        if (time == null) {
            return false;
        }
        hasDates = true;
        hasLocalDates |= time.zone() == null;
        if (time.needsOrder() && time.day() != time.month()) {
            if (time.date(DateOrder.DMY) == null) {
                onlyOrder.putIfAbsent(DateOrder.MDY, new Example(text, line));
            } else if (time.date(DateOrder.MDY) == null) {
                onlyOrder.putIfAbsent(DateOrder.DMY, new Example(text, line));
            } else {
                eitherOrder = Example.first(eitherOrder, text, line);
            }
        }
        return true;
    }

    /** Returns a reader for the column, or throws {@link BadValue} if the column is ambiguous. */
    public TimeReader reader(Consumer<String> warnings) {
        if (conventions.timeUnit() == null && firstNumber != null) {
            if (allCompactDates) {
                String pattern =
                        "yyyyMMddHHmmss".substring(0, firstNumber.text().length());
                throw new BadValue(firstNumber + " and the rest may be dates or numbers; say which with --time-format "
                        + pattern + " or --time-unit ms");
            }
            String other = otherReadingOfCounter();
            if (other != null) {
                warnings.accept(firstNumber + " and the rest are read as a counter; if they are " + other);
            }
        }
        TimeReader reader = new TimeReader(conventions, unit(), isCounter(), order(), warnings);
        if (firstDate != null && allMayStartWithYear && conventions.dateOrder() == null) {
            warnings.accept(firstDate + " and the rest are read with the year last; if it comes first, describe them"
                    + " with --time-format, as in yy/MM/dd");
        }
        return reader;
    }

    private @Nullable String otherReadingOfCounter() {
        if (hasDates) {
            return null;
        } else if (allSpreadsheetDays) {
            return "a spreadsheet's day numbers, pass --time-unit excel";
        } else if (allYears) {
            return "years, pass --time-unit year";
        }
        return allMonths ? "months, pass --time-format yyyyMM" : null;
    }

    /** Whether the column holds small numbers, which are taken as milliseconds for want of a unit. */
    public boolean isCounter() {
        return firstNumber != null && !hasDates && conventions.timeUnit() == null && commonestMagnitude() == null;
    }

    /** How the column is read, for the summary. */
    public String describe() {
        if (conventions.timeFormat() != null) {
            return "'" + conventions.timeFormat() + "', in " + zoneName() + " unless it has an offset";
        }
        String dates = "dates";
        if (eitherOrder != null || !onlyOrder.isEmpty()) {
            dates += order() == DateOrder.DMY ? ", day first" : ", month first";
        }
        dates += hasLocalDates ? ", in " + zoneName() : "";
        EpochUnit unit = unit();
        if (firstNumber == null || unit == null) {
            return dates;
        }
        return (isCounter()
                        ? "a counter, taken as "
                        : unit == EpochUnit.EXCEL || unit == EpochUnit.YEAR ? "" : "epoch ")
                + unit.word()
                + (hasDates ? " and " + dates : "");
    }

    private String zoneName() {
        return conventions.zone().getId().equals("Z")
                ? "UTC"
                : conventions.zone().getId();
    }

    private @Nullable EpochUnit unit() {
        if (conventions.timeUnit() != null) {
            return conventions.timeUnit();
        }
        EpochUnit commonest = commonestMagnitude();
        return commonest != null || hasDates ? commonest : EpochUnit.MS;
    }

    // The most common unit rather than the largest, so that one outlier becomes a bad row instead of all the other
    // rows.
    private @Nullable EpochUnit commonestMagnitude() {
        return byMagnitude.keySet().stream()
                .sorted()
                .max(Comparator.comparingLong(byMagnitude::getLong))
                .orElse(null);
    }

    private DateOrder order() {
        if (conventions.dateOrder() != null) {
            return conventions.dateOrder();
        }
        String remedy = "; say which is right with --date-order dmy or --date-order mdy";
        if (onlyOrder.size() > 1) {
            throw new BadValue(onlyOrder.get(DateOrder.DMY) + " has the day first, but " + onlyOrder.get(DateOrder.MDY)
                    + " has the month first" + remedy);
        }
        if (onlyOrder.isEmpty() && eitherOrder != null) {
            throw new BadValue(eitherOrder + " and the rest fit both day first and month first" + remedy);
        }
        return onlyOrder.containsKey(DateOrder.DMY) ? DateOrder.DMY : DateOrder.MDY;
    }
}
