package io.tva.cli.console;

import groovy.lang.DelegatingMetaClass;
import groovy.lang.GroovySystem;
import groovy.lang.MetaClass;
import io.tva.gremlin.jsr223.TvaGremlinPlugin;
import io.tva.gremlin.text.Terminal;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.groovy.groovysh.InteractiveShellRunner;
import org.apache.tinkerpop.gremlin.console.Console;
import org.apache.tinkerpop.gremlin.console.Preferences;
import org.apache.tinkerpop.gremlin.console.jsr223.DriverGremlinPlugin;
import org.codehaus.groovy.tools.shell.IO;
import org.fusesource.jansi.Ansi;
import org.jspecify.annotations.Nullable;

/** TinkerPop's Console, with our plugin active and {@code g} bound. It takes over the terminal, and ends the process. */
public final class GremlinConsole {
    /** Silenced, as it reports making a folder. It is a field because the JDK forgets the level of an unreferenced logger. */
    private static final Logger PREFERENCES_LOG = Logger.getLogger("java.util.prefs");

    private GremlinConsole() {}

    /**
     * Runs until the user leaves.
     *
     * @param onInterrupt runs when the user presses Ctrl-C during a query
     * @param onExit runs on the Console's thread, which holds the transaction, and returns the exit status
     */
    public static void run(Map<String, Object> variables, String greeting, Runnable onInterrupt, IntSupplier onExit)
            throws IOException {
        PREFERENCES_LOG.setLevel(Level.SEVERE);
        activatePlugins(List.of(DriverGremlinPlugin.class, TvaGremlinPlugin.class, VariablesPlugin.class));
        VariablesPlugin.VARIABLES.putAll(variables);
        Preferences.expandoMagic();
        boolean isPiped = Terminal.find() == null;
        if (isPiped) {
            System.setProperty("jline.terminal", "none");
            turnColoursOff();
        } else {
            System.err.println(greeting + " :exit leaves.");
        }
        ConsoleIo io = new ConsoleIo();
        if (isPiped) {
            io.setVerbosity(IO.Verbosity.QUIET);
        }
        beforeExit(() -> Math.max(onExit.getAsInt(), isPiped && io.hasFailed() ? 1 : 0));
        replacePrompt(io);
        runOnOwnThread(io, onInterrupt);
    }

    /** The Console has no hook for Ctrl-C: it interrupts the thread that it runs on, so that thread is the hook. */
    private static void runOnOwnThread(IO io, Runnable onInterrupt) {
        CompletableFuture<Console> console = new CompletableFuture<>();
        var unused = console.completeAsync(
                () -> new Console(io, List.of(), true),
                work -> new Thread(work, "console") {
                    @Override
                    public void interrupt() {
                        super.interrupt();
                        onInterrupt.run();
                    }
                }.start());
        console.join();
    }

    /** Loading the Console's class turns colours on, so it has to be loaded before they are turned off. */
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

    /** The Console has no hook for exit. It calls {@code System.exit} through Groovy, so that call is intercepted. */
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

    /** Nor has it a hook for its reader of lines, so its call to run that one runs ours. */
    private static void replacePrompt(ConsoleIo io) {
        MetaClass runner = new DelegatingMetaClass(InteractiveShellRunner.class) {
            @Override
            public @Nullable Object invokeMethod(Object receiver, String name, Object[] arguments) {
                if (name.equals("run") && receiver instanceof InteractiveShellRunner stock) {
                    new Prompt(stock, io).run();
                    return null;
                }
                return super.invokeMethod(receiver, name, arguments);
            }
        };
        runner.initialize();
        GroovySystem.getMetaClassRegistry().setMetaClass(InteractiveShellRunner.class, runner);
    }
}
