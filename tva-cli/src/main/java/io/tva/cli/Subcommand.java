package io.tva.cli;

import io.tva.cli.report.ProgressBar;
import io.tva.cli.report.Refusal;
import io.tva.cli.socket.CommandClient;
import io.tva.engine.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A subcommand of {@link Tva}. It succeeds by returning and fails by throwing. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    abstract void run(Streams streams) throws IOException;

    /** The store, if this command can run inside a server that has it open. */
    @Nullable
    Path servableStore() {
        return null;
    }

    boolean changesStore() {
        return true;
    }

    @Override
    public final Integer call() throws IOException {
        tva().settings().keySet().forEach(SettingKeys::check);
        Streams streams = tva().streams();
        Path store = servableStore();
        Served served = served();
        if (served != null) {
            admit(served, store);
        } else if (store != null && !store.toString().isEmpty()) {
            List<String> arguments = spec.root().commandLine().getParseResult().originalArgs();
            try (CommandClient server = CommandClient.connect(store, arguments)) {
                if (server != null) {
                    return server.run(streams.in(), streams.out(), streams.err(), streams.showsProgress());
                }
            }
        }
        run(streams);
        return ExitCode.OK;
    }

    private void admit(Served served, @Nullable Path store) {
        served.visit().nameCommand(spec.name());
        if (store == null) {
            throw new Refusal("A server does not run tva " + spec.name());
        }
        if (!tva().settings().isEmpty()) {
            throw new Refusal("A server has " + store + " open, with settings of its own, so leave --set out");
        }
        if (served.readOnly() && changesStore()) {
            throw new Refusal(
                    "The server that has " + store + " open is read-only. Stop it, or start it without --read-only");
        }
    }

    /** Null unless this command is running inside a server. */
    final @Nullable Served served() {
        return tva().served();
    }

    final boolean holdsStore(Path directory) {
        return served() != null || (Files.isDirectory(directory) && Store.exists(directory));
    }

    /** Shows progress on the bar. Inside a server, it is also where a command notices that it is to stop. */
    final void showProgress(ProgressBar bar, String task, long done, long total) {
        Served served = served();
        if (served != null) {
            served.visit().checkNotStopped();
        }
        bar.show(task, done, total);
    }

    /**
     * Opens the store in a directory with the settings from {@code --set}. A null directory gives a graph in memory.
     */
    final OpenStore open(@Nullable Path directory) throws IOException {
        Served served = served();
        if (served != null) {
            return new OpenStore(served.graph());
        }
        if (tva().settings().containsKey(OpenStore.DIRECTORY_KEY)) {
            throw usageError("Give the store as the DIR argument, not with --set " + OpenStore.DIRECTORY_KEY);
        }
        if (directory != null && directory.toString().isEmpty()) {
            throw usageError("DIR is empty");
        }
        return new OpenStore(directory, tva().settings());
    }

    final ParameterException usageError(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    private Tva tva() {
        return (Tva) spec.root().userObject();
    }
}
