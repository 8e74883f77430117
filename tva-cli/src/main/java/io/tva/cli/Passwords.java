package io.tva.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.cli.report.Refusal;
import io.tva.gremlin.text.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Asks for a password. It is never taken as an argument, because other users of the machine can see arguments. */
final class Passwords {
    private static final int LONGEST_LINE = 1024;

    private Passwords() {}

    /** From {@code TVA_PASSWORD}, else the terminal, else the first line of standard input. */
    static String ask(String user, Streams streams, boolean twice) throws IOException {
        String preset = System.getenv("TVA_PASSWORD");
        if (preset != null) {
            return preset;
        }
        Console terminal = Terminal.find();
        if (terminal == null) {
            return firstLine(streams);
        }
        String password = text(terminal.readPassword("Password for %s: ", user));
        if (twice && !password.equals(text(terminal.readPassword("Again: ")))) {
            throw new Refusal("The two passwords differ");
        }
        return password;
    }

    private static String text(char @Nullable [] typed) {
        return typed == null ? "" : new String(typed);
    }

    /** Unbuffered, so that the rest of the input is left for the command. */
    private static String firstLine(Streams streams) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = streams.in().read();
                next >= 0 && next != '\n' && line.size() < LONGEST_LINE;
                next = streams.in().read()) {
            line.write(next);
        }
        return line.toString(UTF_8).replaceFirst("\r$", "");
    }
}
