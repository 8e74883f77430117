package io.tva.bench.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What one suite found: Markdown of its own, rows for the table of targets, and bars for the chart. */
public final class Findings {
    private final StringBuilder text = new StringBuilder();
    private final List<String> targets = new ArrayList<>();
    private final List<String> bars = new ArrayList<>();

    public void heading(String heading) {
        text.append("\n### ").append(heading).append('\n');
    }

    public void note(String note) {
        text.append('\n').append(note).append('\n');
    }

    /** Starts a table, whose rows follow. */
    public void table(List<String> header) {
        text.append('\n')
                .append(line(header))
                .append("\n|---|")
                .append("--:|".repeat(header.size() - 1))
                .append('\n');
    }

    public void table(String... header) {
        table(List.of(header));
    }

    public void row(List<String> cells) {
        text.append(line(cells)).append('\n');
    }

    public void row(String... cells) {
        row(List.of(cells));
    }

    public void atLeast(String measure, double target, double measured, String unit) {
        target(measure, "at least", target, measured, unit, measured >= target);
    }

    public void atMost(String measure, double target, double measured, String unit) {
        target(measure, "at most", target, measured, unit, measured <= target);
    }

    /** Adds a bar to the chart. The ratio is how many times as fast as a rival TVA is. */
    public void bar(String group, String name, double ratio, double target) {
        if (Double.isFinite(ratio)) {
            bars.add(String.join("\t", group, name, Double.toString(ratio), Double.toString(target)));
        }
    }

    /** Saves the suite's part of the report, and prints it. */
    public void save(Path directory, String suite) throws IOException {
        Files.writeString(directory.resolve(suite + Report.TEXT), text);
        Files.write(directory.resolve(suite + Report.TARGETS), targets);
        Files.write(directory.resolve(suite + Report.BARS), bars);
        System.out.println(text);
    }

    public static String verdict(boolean met) {
        return met ? "met" : "**missed**";
    }

    private void target(String measure, String bound, double target, double measured, String unit, boolean met) {
        String wanted = bound + " " + Figures.exact(target) + unit;
        String verdict = Double.isNaN(measured) ? "not measured" : verdict(met);
        targets.add(line(List.of(measure, wanted, Figures.withUnit(measured, unit), verdict)));
    }

    private static String line(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |";
    }
}
