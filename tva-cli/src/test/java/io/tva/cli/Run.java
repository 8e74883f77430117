package io.tva.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;

/** One run of the command, in this process. */
record Run(int status, String out, String err) {
    static Run tva(Object... args) {
        return withInput(new byte[0], args);
    }

    static Run withInput(byte[] input, Object... args) {
        return run(input, false, args);
    }

    static Run onTerminal(Object... args) {
        return run(new byte[0], true, args);
    }

    private static Run run(byte[] input, boolean toTerminal, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Tva.run(
                new Streams(
                        new ByteArrayInputStream(input), new PrintWriter(out), new PrintWriter(err), false, toTerminal),
                List.of(args).stream().map(Object::toString).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    Run succeeds() {
        assertThat(status).as(err).isZero();
        return this;
    }

    List<String> lines() {
        return succeeds().out.lines().toList();
    }

    void failsSaying(String... parts) {
        assertThat(status).as(out + err).isEqualTo(1);
        assertThat(err).contains(parts).doesNotContain("\tat ");
    }
}
