package io.tva.cli.console;

import static java.util.Objects.requireNonNull;

import groovy.lang.Closure;
import java.util.List;
import java.util.regex.Pattern;
import jline.console.completer.Completer;
import org.apache.groovy.groovysh.Groovysh;
import org.apache.groovy.groovysh.InteractiveShellRunner;
import org.jspecify.annotations.Nullable;

/**
 * Reads the Console's lines, in place of the reader that it made. A line that begins with a dot continues the one before.
 * In a paste or a file, that one waits for it. When it is typed, that one has run already, and runs again if it only read.
 */
final class Prompt extends InteractiveShellRunner {
    private static final Pattern CONTINUATION = Pattern.compile("\\s*\\.\\p{javaJavaIdentifierStart}.*");

    /** One traversal, perhaps with a name, and nothing that could run something else. */
    private static final Pattern PLAIN_TRAVERSAL = Pattern.compile("\\s*(\\w+\\s*=\\s*)?\\w+\\s*\\.[^;{]*");

    private static final Pattern MAY_WRITE = Pattern.compile(
            "\\b(add[VE]|addVertex|addEdge|merge[VE]|property|remove|drop\\w*|restore\\w*|create\\w*Index|tag|call|io|tx"
                    + "|purge|erase|backup|checkpoint|close|variables)\\s*\\(");

    private final Groovysh shell;
    private final ConsoleIo io;
    private String lastStatement = "";

    Prompt(InteractiveShellRunner stock, ConsoleIo io) {
        super((Groovysh) stock.getShell(), stock.getPrompt());
        this.shell = (Groovysh) stock.getShell();
        this.io = io;
        // The stock line editor has the history and the key bindings.
        setReader(stock.getReader());
        setWrappedInputStream(stock.getWrappedInputStream());
        List<Completer> others = List.copyOf(getReader().getCompleters());
        others.forEach(getReader()::removeCompleter);
        getReader().addCompleter(new StepCompleter(shell.getInterp().getContext()));
        getReader().addCompleter(getCompleter());
        others.stream().filter(other -> !other.equals(stock.getCompleter())).forEach(getReader()::addCompleter);
        Closure<?> report = stock.getErrorHandler();
        setErrorHandler(new Closure<>(this) {
            @Override
            public @Nullable Object call(Object... failure) {
                shell.getInterp().getContext().setVariable("lastError", failure[0]);
                io.report(() -> report.call(failure));
                return null;
            }
        });
    }

    @Override
    protected @Nullable String readLine() {
        String line = super.readLine();
        if (line == null || line.isBlank() || line.stripLeading().startsWith(":")) {
            return line;
        }
        List<String> statement = shell.getBuffers().current();
        if (statement.isEmpty() && CONTINUATION.matcher(line).matches()) {
            if (!PLAIN_TRAVERSAL.matcher(lastStatement).matches()
                    || MAY_WRITE.matcher(lastStatement).find()) {
                throw new IllegalStateException(
                        "A typed line that begins with a dot runs the statement before it again,"
                                + " so that must be a traversal that only reads. End a line with the dot instead, or paste the whole");
            }
            statement.add(lastStatement);
        }
        while (io.continuesWithDot()) {
            if (!line.isBlank() && !line.stripLeading().startsWith("//")) {
                statement.add(line.replaceFirst("\\\\$", ""));
            }
            line = requireNonNull(super.readLine());
        }
        lastStatement = String.join("\n", statement) + "\n" + line;
        return line;
    }
}
