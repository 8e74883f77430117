package io.tva.cli.console;

import groovy.lang.DelegatingMetaClass;
import groovy.lang.GroovySystem;
import groovy.lang.MetaClass;
import io.tva.gremlin.jsr223.TvaGremlinPlugin;
import java.io.IOException;
import java.io.Reader;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.tinkerpop.gremlin.console.Console;
import org.apache.tinkerpop.gremlin.console.Preferences;
import org.apache.tinkerpop.gremlin.console.jsr223.DriverGremlinPlugin;
import org.codehaus.groovy.tools.shell.IO;
import org.fusesource.jansi.Ansi;

/** TinkerPop's Console, with our plugin active and {@code g} bound. It owns the process's terminal and its exit. */
public final class GremlinConsole {
    /** It announces the folder that it makes on first use. Held here, since the JDK forgets an unused logger's level. */
    private static final Logger PREFERENCES_LOG = Logger.getLogger("java.util.prefs");

    private GremlinConsole() {}

    /** Runs until the user leaves. {@code onExit} runs on the Console's thread, which holds the transaction, and gives the exit status. */
    public static void run(Map<String, Object> variables, String greeting, IntSupplier onExit) throws IOException {
        PREFERENCES_LOG.setLevel(Level.SEVERE);
        activatePlugins(List.of(DriverGremlinPlugin.class, TvaGremlinPlugin.class, VariablesPlugin.class));
        VariablesPlugin.VARIABLES.putAll(variables);
        Preferences.expandoMagic();
        if (Terminal.find() == null) {
            System.setProperty("jline.terminal", "none");
            turnColoursOff();
            PipedIo io = new PipedIo();
            io.setVerbosity(IO.Verbosity.QUIET);
            beforeExit(() -> Math.max(onExit.getAsInt(), io.failed ? 1 : 0));
            var unused = new Console(io, List.of(), true);
        } else {
            System.err.println(greeting + " :exit leaves.");
            beforeExit(onExit);
            var unused = new Console(new IO(), List.of(), true);
        }
    }

    /** Loading the Console turns them on, so that comes first. */
    private static void turnColoursOff() {
        try {
            MethodHandles.lookup().ensureInitialized(Console.class);
        } catch (IllegalAccessException e) {
            throw new LinkageError("The Console is not public", e);
        }
        Ansi.setEnabled(false);
    }

    private static void activatePlugins(List<Class<?>> plugins) throws IOException {
        Path folder = Files.createTempDirectory("tva-console");
        Path list = Files.write(
                folder.resolve("plugins.txt"),
                plugins.stream().map(Class::getName).toList());
        folder.toFile().deleteOnExit();
        list.toFile().deleteOnExit();
        System.setProperty("tinkerpop.ext", folder.toString());
    }

    /** The Console never returns, and has no hook of its own: it calls {@code System.exit}, through Groovy. */
    private static void beforeExit(IntSupplier onExit) {
        MetaClass system = new DelegatingMetaClass(System.class) {
            @Override
            public Object invokeStaticMethod(Object receiver, String name, Object[] arguments) {
                if (name.equals("exit") && arguments.length == 1 && arguments[0] instanceof Integer asked) {
                    return super.invokeStaticMethod(receiver, name, new Object[] {Math.max(asked, onExit.getAsInt())});
                }
                return super.invokeStaticMethod(receiver, name, arguments);
            }
        };
        system.initialize();
        GroovySystem.getMetaClassRegistry().setMetaClass(System.class, system);
    }

    /** After an error the Console asks whether to show the stack trace, which would swallow the lines that follow. */
    public static final class PipedIo extends IO {
        private boolean failed;

        /** Groovy prefers this to the field {@code in}, which the Console reads only for that question. */
        public Reader getIn() {
            failed = true;
            return Reader.nullReader();
        }
    }
}
