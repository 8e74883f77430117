package io.tva.cli;

import java.io.IOException;
import java.nio.file.Path;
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

    @Override
    public final Integer call() throws IOException {
        tva().settings().keySet().forEach(SettingKeys::check);
        run(tva().streams());
        return ExitCode.OK;
    }

    /**
     * Opens the store in a directory with the settings from {@code --set}. A null directory gives a graph in memory.
     */
    final OpenStore open(@Nullable Path directory) throws IOException {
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
