package io.tva.gremlin.text;

import java.io.Console;
import org.jspecify.annotations.Nullable;

/** Tells a person at a terminal from a pipe. */
public final class Terminal {
    private Terminal() {}

    /** The terminal, or null if standard input or output is redirected. */
    @SuppressWarnings("SystemConsoleNull") // Some JDKs after 21 return a console even for a pipe; isTerminal() tells.
    public static @Nullable Console find() {
        Console console = System.console();
        try {
            return console != null
                            && (boolean) Console.class.getMethod("isTerminal").invoke(console)
                    ? console
                    : null;
        } catch (ReflectiveOperationException beforeJdk22) {
            return console;
        }
    }
}
