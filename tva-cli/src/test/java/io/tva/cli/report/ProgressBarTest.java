package io.tva.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private static String halfDone(boolean terminal) {
        StringWriter screen = new StringWriter();
        try (ProgressBar progress = new ProgressBar(new PrintWriter(screen), terminal, Duration.ZERO)) {
            progress.show("Reading", 5, 10);
        }
        return screen.toString();
    }

    @Test
    void aTerminalShowsTheShareAndIsThenCleared() {
        assertThat(halfDone(true))
                .contains("[" + "#".repeat(15) + " ", "50% Reading")
                .endsWith("\r\033[K");
    }

    @Test
    void aLogFileGetsNoBar() {
        assertThat(halfDone(false)).isEmpty();
    }
}
