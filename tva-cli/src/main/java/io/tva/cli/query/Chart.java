package io.tva.cli.query;

import io.tva.cli.report.Refusal;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Draws the rows of {@code overTime} as bars, a line for each number. It needs them all first, to choose the scale. */
final class Chart {
    private static final int BAR_WIDTH = 40;
    private static final int LONGEST_QUOTE = 40;
    private static final String PARTS_OF_A_CELL = "▏▎▍▌▋▊▉";

    /** The name is empty unless the answer is a map, and the number is null for an empty answer. */
    private record Line(
            OffsetDateTime time, String name, @Nullable Number number) {}

    private final List<Line> lines = new ArrayList<>();
    private BigDecimal lowest = BigDecimal.ZERO;
    private BigDecimal highest = BigDecimal.ZERO;

    void add(@Nullable Object result) {
        if (!(result instanceof Map<?, ?> row
                && row.containsKey("value")
                && (row.containsKey("time") ? row.get("time") : row.get("from")) instanceof OffsetDateTime time)) {
            throw new Refusal(
                    "A chart needs a series, and the result " + quote(result)
                            + " is not a row of one. End the traversal with overTime, as in g.V().count().overTime(null, null, 'P1M')");
        }
        Object answer = row.get("value");
        if (answer instanceof List<?> results && results.size() < 2) {
            answer = results.isEmpty() ? null : results.get(0);
        }
        if (answer instanceof Map<?, ?> map) {
            map.forEach((name, number) -> add(time, quote(name), number));
            if (map.isEmpty()) {
                add(time, "", null);
            }
        } else {
            add(time, "", answer);
        }
    }

    private void add(OffsetDateTime time, String name, @Nullable Object value) {
        if (value != null && !(value instanceof Number)) {
            throw new Refusal("A chart needs one number, or one map of numbers, at each time, but at "
                    + Plain.scalarText(time) + " there is " + quote(value)
                    + ". Put a step such as count(), sum() or groupCount() before overTime");
        }
        Line line = new Line(time, name, (Number) value);
        lines.add(line);
        lowest = lowest.min(size(line));
        highest = highest.max(size(line));
    }

    void writeTo(PrintWriter out) {
        boolean wholeDays = lines.stream()
                .map(line -> line.time.toInstant())
                .allMatch(time -> time.equals(time.truncatedTo(ChronoUnit.DAYS)));
        Function<Line, String> time =
                line -> wholeDays ? Plain.scalarText(line.time).replace("T00:00:00Z", "") : Plain.scalarText(line.time);
        int timeWidth = widest(time);
        int nameWidth = widest(Line::name);
        int numberWidth = widest(Chart::figure);
        for (Line line : lines) {
            String name = nameWidth == 0 ? "" : padded(line.name, nameWidth) + "  ";
            String figure = " ".repeat(numberWidth - figure(line).length()) + figure(line);
            out.println(padded(time.apply(line), timeWidth) + "  " + name + figure + " " + bar(size(line)));
        }
    }

    /** Negative numbers go left of the axis, in whole cells, since few fonts have the parts of a cell for that side. */
    private String bar(BigDecimal size) {
        int left = (eighths(lowest) + 7) / 8;
        int eighths = eighths(size);
        if (size.signum() < 0) {
            int cells = Math.max(1, (eighths + 4) / 8);
            return " ".repeat(left - cells) + "█".repeat(cells) + "│";
        }
        return " ".repeat(left) + "│" + "█".repeat(eighths / 8)
                + (eighths % 8 == 0 ? "" : PARTS_OF_A_CELL.charAt(eighths % 8 - 1));
    }

    /** A bar's length in eighths of a cell. Only zero has none. */
    private int eighths(BigDecimal size) {
        if (size.signum() == 0) {
            return 0;
        }
        double share = size.abs()
                .divide(highest.subtract(lowest, MathContext.DECIMAL64), MathContext.DECIMAL64)
                .doubleValue();
        return (int) Math.max(1, Math.round(share * BAR_WIDTH * 8));
    }

    /** Zero for what has no bar: an empty answer, NaN and the infinities. */
    private static BigDecimal size(Line line) {
        try {
            return line.number == null ? BigDecimal.ZERO : new BigDecimal(line.number.toString());
        } catch (NumberFormatException notFinite) {
            return BigDecimal.ZERO;
        }
    }

    private static String figure(Line line) {
        return line.number == null ? "-" : line.number.toString();
    }

    private int widest(Function<Line, String> column) {
        return lines.stream().map(column).mapToInt(String::length).max().orElse(0);
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(width - text.length());
    }

    /** Short, and with control characters spelt out, so that stored text cannot break a line or steer the terminal. */
    private static String quote(@Nullable Object value) {
        String text = Text.of(value);
        StringBuilder quoted = new StringBuilder();
        text.codePoints()
                .limit(LONGEST_QUOTE)
                .forEach(c -> quoted.append(
                        Character.isISOControl(c) || Character.getType(c) == Character.FORMAT
                                ? "\\u%04x".formatted(c)
                                : Character.toString(c)));
        return quoted + (text.codePointCount(0, text.length()) > LONGEST_QUOTE ? "..." : "");
    }
}
