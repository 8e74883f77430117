package io.tva.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static String halfDone(boolean terminal) {
        StringWriter screen = new StringWriter();
        try (Progress progress = new Progress(new PrintWriter(screen), terminal, Duration.ZERO)) {
            progress.begin("Reading", 10);
            progress.advance(5);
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
