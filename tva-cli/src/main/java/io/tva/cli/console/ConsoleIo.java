package io.tva.cli.console;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.codehaus.groovy.tools.shell.IO;
import org.jspecify.annotations.Nullable;

/** The Console's streams. After an error it asks whether to show the stack trace, which would swallow the next line. */
public final class ConsoleIo extends IO {
    private static final int MOST_BLANKS = 4096;

    /** The rest of a paste may be on its way still. */
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private boolean isReporting;
    private boolean failed;

    ConsoleIo() {
        super(new BufferedInputStream(System.in), System.out, System.err);
    }

    /** Runs the Console's report of an error, without the question. */
    void report(Runnable report) {
        failed = true;
        isReporting = true;
        try {
            report.run();
        } finally {
            isReporting = false;
        }
    }

    boolean hasFailed() {
        return failed;
    }

    /** Groovy calls this in place of reading the field {@code in}. */
    public Reader getIn() {
        return isReporting ? Reader.nullReader() : in;
    }

    /** Groovy calls this in place of reading the field {@code err}. */
    public PrintWriter getErr() {
        return !isReporting
                ? err
                : new PrintWriter(err, true) {
                    @Override
                    public void print(@Nullable String text) {
                        if (text == null || !text.contains("Display stack trace?")) {
                            super.print(text);
                        }
                    }

                    @Override
                    public void println(@Nullable String text) {
                        if (text == null || !(text.isEmpty() || text.contains("Type ':help'"))) {
                            super.println(text);
                        }
                    }
                };
    }

    /** Whether more input is there already, and begins with a dot after any blanks and line comments. This consumes none of it. */
    boolean continuesWithDot() {
        long deadline = System.nanoTime() + PATIENCE_NANOS;
        inputStream.mark(MOST_BLANKS + 3);
        try {
            int next = ' ';
            boolean inComment = false;
            for (int i = 0; i < MOST_BLANKS && next >= 0 && (inComment || Character.isWhitespace(next)); i++) {
                next = peekBy(deadline);
                if (inComment) {
                    inComment = next != '\n' && next != '\r';
                } else if (next == '/') {
                    inComment = peekBy(deadline) == '/';
                    i++;
                }
            }
            // Not a number such as .5, or the command that loads a file, which is a dot alone.
            boolean continues = !inComment && next == '.' && Character.isJavaIdentifierStart(peekBy(deadline));
            inputStream.reset();
            return continues;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int peekBy(long deadline) throws IOException {
        while (inputStream.available() == 0) {
            if (System.nanoTime() - deadline > 0) {
                return -1;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
        return inputStream.read();
    }
}
