package io.tva.bench.report;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.StringEscapeUtils;

/** Draws speed ratios as bars on a logarithmic axis, from 1x, each with a mark at its target. */
final class Chart {
    private static final int WIDTH = 820;
    private static final int LEFT = 270;
    private static final int RIGHT = WIDTH - 70;
    private static final int TOP = 62;
    private static final int ROW = 22;
    private static final int GROUP = 32;

    record Bar(String group, String name, double ratio, double target) {
        static Bar parse(String line) {
            String[] cells = line.split("\t", -1);
            return new Bar(cells[0], cells[1], Double.parseDouble(cells[2]), Double.parseDouble(cells[3]));
        }
    }

    private final StringBuilder svg = new StringBuilder();
    private final double lowest;
    private final double highest;

    private Chart(List<Bar> bars) {
        lowest = Math.log10(
                Math.min(1, bars.stream().mapToDouble(Bar::ratio).min().orElseThrow()) / 1.2);
        highest = Math.log10(bars.stream()
                        .mapToDouble(bar -> Math.max(bar.ratio, bar.target))
                        .max()
                        .orElseThrow()
                * 1.1);
    }

    static String svg(List<Bar> bars) {
        return new Chart(bars)
                .draw(bars.stream()
                        .collect(Collectors.groupingBy(Bar::group, LinkedHashMap::new, Collectors.toList())));
    }

    private String draw(Map<String, List<Bar>> groups) {
        int bottom = TOP
                + groups.values().stream()
                        .mapToInt(bars -> GROUP + ROW * bars.size())
                        .sum();
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='13' fill='#222'>",
                WIDTH, bottom + 32);
        add("<rect width='100%%' height='100%%' fill='white'/>");
        text(16, 28, "font-size='17' font-weight='bold'", "How many times as fast TVA is, holding its whole history");
        text(
                16,
                48,
                "fill='#555'",
                "Logarithmic axis. A black mark is the target: blue bars meet it, orange bars miss it.");
        for (int power = (int) Math.ceil(lowest); power <= highest; power++) {
            double ratio = Math.pow(10, power);
            add(
                    "<path d='M%.1f %dV%d' stroke='%s'/>",
                    x(ratio), TOP + GROUP - 4, bottom + 4, power == 0 ? "#999" : "#e2e2e2");
            text(
                    x(ratio),
                    bottom + 20,
                    "text-anchor='middle' fill='#555'",
                    BigDecimal.ONE.scaleByPowerOfTen(power).toPlainString() + "x");
        }
        int y = TOP;
        for (Map.Entry<String, List<Bar>> group : groups.entrySet()) {
            add("<rect y='%d' width='100%%' height='%d' fill='white'/>", y + 4, GROUP - 6);
            text(16, y + GROUP - 9, "font-weight='bold'", group.getKey());
            y += GROUP;
            for (Bar bar : group.getValue()) {
                draw(bar, y);
                y += ROW;
            }
        }
        return svg + "</svg>\n";
    }

    private void draw(Bar bar, int y) {
        text(LEFT - 8, y + 14, "text-anchor='end'", bar.name);
        add(
                "<rect x='%.1f' y='%d' width='%.1f' height='15' fill='%s'/>",
                Math.min(x(1), x(bar.ratio)),
                y + 2,
                Math.abs(x(bar.ratio) - x(1)),
                bar.ratio >= bar.target ? "#2f74b5" : "#e08a2e");
        add("<path d='M%.1f %dv19' stroke='black' stroke-width='2'/>", x(bar.target), y);
        text(WIDTH - 16, y + 14, "text-anchor='end' font-weight='bold'", Figures.ratio(bar.ratio));
    }

    private double x(double ratio) {
        return LEFT + (RIGHT - LEFT) * (Math.log10(ratio) - lowest) / (highest - lowest);
    }

    private void text(double x, int y, String style, String text) {
        add("<text x='%.1f' y='%d' %s>%s</text>", x, y, style, StringEscapeUtils.escapeXml10(text));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
    private void add(String format, Object... arguments) {
        svg.append(String.format(Locale.ROOT, format, arguments)).append('\n');
    }
}
