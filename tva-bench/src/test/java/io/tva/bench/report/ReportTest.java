package io.tva.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path directory;

    @Test
    void aTargetIsMetMissedOrNotMeasured() throws IOException {
        Findings findings = new Findings();
        findings.atLeast("Fast", 2, 2.5, "x");
        findings.atLeast("Nearly", 2, 1.99, "x");
        findings.atMost("Small", 64, 70, " bytes");
        findings.atLeast("Absent", 10, Double.NaN, "x");
        findings.save(directory, "one");

        assertThat(new Report(directory)
                        .write(List.of("one", "never run"))
                        .lines()
                        .skip(2))
                .containsExactly(
                        "| Fast | at least 2x | 2.5x | met |",
                        "| Nearly | at least 2x | 1.99x | **missed** |",
                        "| Small | at most 64 bytes | 70 bytes | **missed** |",
                        "| Absent | at least 10x | - | not measured |");
    }

    @Test
    void aForgottenSuiteLeavesNoFigures() throws IOException {
        Findings findings = new Findings();
        findings.note("An old figure");
        findings.bar("Group", "a < b", 3, 2);
        findings.save(directory, "one");
        Report report = new Report(directory);
        report.write(List.of("one"));
        assertThat(directory.resolve("chart.svg")).content().contains("a &lt; b");

        report.forget("one");
        report.write(List.of("one"));

        assertThat(directory.resolve("report.md")).content().doesNotContain("An old figure");
        assertThat(directory.resolve("chart.svg")).doesNotExist();
    }
}
