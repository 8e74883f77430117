package io.tva.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.cli.socket.Visit;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code tva} command. A subcommand extends {@link Subcommand} and is listed here. */
@Command(
        name = "tva",
        description = "A temporal graph database for Apache TinkerPop.",
        mixinStandardHelpOptions = true,
        versionProvider = Tva.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        subcommands = {
            DemoCommand.class,
            ExploreCommand.class,
            QueryCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            ServeCommand.class,
            ConsoleCommand.class,
            UserCommand.class,
            InfoCommand.class,
            CheckCommand.class,
            BackupCommand.class,
            PurgeCommand.class,
            EraseCommand.class,
            PromoteCommand.class,
            RecoverCommand.class,
            ClasspathCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Tva {
    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            scope = ScopeType.INHERIT,
            description = "Sets a configuration key, such as tva.simd=off.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Prints the stack trace of a failure.")
    private boolean debug;

    private final Streams streams;

    private final @Nullable Served served;

    private Tva(Streams streams, @Nullable Served served) {
        this.served = served;
        this.streams = streams;
    }

    public static void main(String[] args) {
        // Otherwise picocli starts Groovy's runtime, which it finds on the class path, for every command.
        System.setProperty("picocli.disable.closures", "true");
        // System.out would hide write errors, such as a closed pipe or a full disk.
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        System.exit(run(
                new Streams(
                        System.in,
                        out,
                        err,
                        Boolean.getBoolean("io.tva.cli.progress"),
                        Boolean.getBoolean("io.tva.cli.terminal")),
                args));
    }

    /** Returns the exit status. */
    static int run(Streams streams, String... args) {
        return run(streams, null, args);
    }

    /** Runs the command of a server's local client, and returns the exit status. */
    static int run(Served served) {
        Visit visit = served.visit();
        return run(
                new Streams(visit.in(), visit.out(), visit.err(), visit.showsProgress(), false),
                served,
                visit.arguments().toArray(String[]::new));
    }

    private static int run(Streams streams, @Nullable Served served, String[] args) {
        Tva tva = new Tva(streams, served);
        try {
            return new CommandLine(tva)
                    .setOut(streams.out())
                    .setErr(streams.err())
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((problem, arguments) -> tva.misused(problem))
                    .setExecutionExceptionHandler((failure, command, parsed) -> tva.failed(failure))
                    .execute(args);
        } catch (VirtualMachineError | LinkageError | AssertionError failure) {
            return tva.failed(failure);
        } finally {
            streams.out().flush();
            streams.err().flush();
        }
    }

    private int misused(ParameterException problem) {
        CommandLine command = problem.getCommandLine();
        if (command.getParent() == null
                && command.getParseResult().originalArgs().isEmpty()) {
            command.usage(streams.err());
            return ExitCode.USAGE;
        }
        streams.err().println("tva: " + problem.getMessage());
        UnmatchedArgumentException.printSuggestions(problem, streams.err());
        streams.err().println("See " + command.getCommandSpec().qualifiedName() + " --help");
        return ExitCode.USAGE;
    }

    private int failed(Throwable failure) {
        streams.out().flush();
        streams.err().println("tva: " + Failures.describe(failure));
        if (debug) {
            failure.printStackTrace(streams.err());
        }
        return ExitCode.SOFTWARE;
    }

    Streams streams() {
        return streams;
    }

    @Nullable
    Served served() {
        return served;
    }

    Map<String, String> settings() {
        return settings;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Tva.class.getPackage().getImplementationVersion();
            return new String[] {"tva " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
