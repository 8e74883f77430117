package io.tva.io.importer;

import io.tva.io.value.Forever;
import io.tva.io.value.SplitTimes;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Warns of columns that are read as properties, but were probably meant as the rows' time or end. */
final class TimeHints {
    private static final Pattern SURELY_TIME =
            Pattern.compile("ts|t|date|datetime|epoch|unixtime|createdat|start|time|timestamp|creationdate");
    private static final Pattern TIME_WORD = Pattern.compile(
            ".*(time|date|stamp|epoch).*|ts|t|dt|at|on|utc|unix|when|day|month|year|created|since|sent|ms|millis");
    private static final Pattern START_WORD =
            Pattern.compile("(valid)?from(date|time)?|(start|begin|creat|open|pickup|effective|depart).*|since");
    private static final Pattern END_WORD = Pattern.compile("(valid|date)?(to|until|till|thru|through)(date|time)?"
            + "|end(s|ed|date|time)?|(expir|finish|stop|clos|delet|remov|terminat|dropoff|cancel).*");
    private static final Pattern EPOCH = Pattern.compile("(\\d{9,10}|\\d{12,13}|\\d{15,16}|\\d{18,19})([.,]\\d+)?");
    private static final Pattern YEAR = Pattern.compile("(1\\d|20)\\d\\d");

    private final TableProfile profile;
    private final Table table;
    private final ImportOptions options;

    TimeHints(TableProfile profile, ImportOptions options) {
        this.profile = profile;
        this.table = profile.table();
        this.options = options;
    }

    /** @param takesTimeOfImport whether rows with no time are dated now, for want of another choice */
    void warn(boolean takesTimeOfImport, Consumer<String> warnings) {
        Column end = profile.ends().exists() || !options.end.isEmpty() ? null : likelyEnd();
        if (!profile.starts().exists()) {
            Column time = takesTimeOfImport && options.time.isEmpty() ? likelyTime() : null;
            if (time != null) {
                warnings.accept(table.name() + " has no time column, so its rows take the time of the import; --time "
                        + time.forShell() + (end == null || end.equals(time) ? "" : " --end " + end.forShell())
                        + " would load them as history");
            }
            return;
        }
        if (end != null) {
            warnings.accept(table.name() + " has no end column, so its rows never end; --end " + end.forShell()
                    + " would end them, and --end none says that they do not");
        }
        List<Column> dates = profile.hasCounter() ? TimeCells.dates(table, profile.properties()) : List.of();
        Column counter = profile.starts().last();
        if (dates.size() == 1 && table.sample(counter).stream().allMatch(cell -> cell.matches("\\d{1,6}"))) {
            warnings.accept(table.name() + ", "
                    + counter.about("read as a counter; if it holds times of day, join it"
                            + " to their dates with --time " + dates.get(0).forShell() + "+" + counter.forShell()));
        }
    }

    private @Nullable Column likelyTime() {
        return profile.properties().stream()
                .filter(column -> column.declared() == null || table.header().isNeo4j())
                .filter(column ->
                        SURELY_TIME.matcher(Column.fold(column.name())).matches() || holdsTimes(column))
                .min(Comparator.comparing((Column column) -> has(column, END_WORD))
                        .thenComparing(column -> !has(column, START_WORD))
                        .thenComparing(column -> !has(column, TIME_WORD)))
                .orElse(null);
    }

    private @Nullable Column likelyEnd() {
        return profile.properties().stream()
                .filter(column -> column.cardinality() == null && has(column, END_WORD))
                .filter(column -> holdsTimes(column) || isOpenEnd(column))
                .findFirst()
                .orElse(null);
    }

    private boolean isOpenEnd(Column column) {
        String first = profile.firstCell(column);
        return first == null ? column.words().contains("valid") : Forever.isSpelled(first) && !first.equals("9999");
    }

    /** Numbers count only under a name that suggests a time, since ids and amounts have as many digits. */
    private boolean holdsTimes(Column column) {
        String first = profile.firstCell(column);
        if (first == null) {
            return false;
        }
        boolean named = has(column, TIME_WORD) || has(column, START_WORD) || has(column, END_WORD);
        boolean isYear = YEAR.matcher(first).matches()
                && column.words().contains("year")
                && !table.header().isNeo4j();
        return profile.isTime(column)
                || (named && (SplitTimes.isDate(first) || EPOCH.matcher(first).matches() || isYear));
    }

    private static boolean has(Column column, Pattern word) {
        return column.words().stream().anyMatch(word.asMatchPredicate());
    }
}
