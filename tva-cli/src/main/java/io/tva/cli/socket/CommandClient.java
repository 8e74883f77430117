package io.tva.cli.socket;

import static java.util.Objects.requireNonNull;

import io.tva.cli.report.Refusal;
import io.tva.io.export.NewFiles;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.net.SocketException;
import java.nio.channels.SocketChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Has the server that holds a store run a command, and lends it this process's streams and files. */
public final class CommandClient implements Closeable {
    private static final int SECONDS_TO_STOP = 10;

    private final Path store;
    private final Wire wire;
    private final List<String> arguments;
    private final CountDownLatch ended = new CountDownLatch(1);

    private CommandClient(Path store, Wire wire, List<String> arguments) {
        this.store = store;
        this.wire = wire;
        this.arguments = arguments;
    }

    /** Returns null if no server has the store open. */
    public static @Nullable CommandClient connect(Path store, List<String> arguments) throws IOException {
        Path file = store.resolve(SocketFile.NAME);
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            return null;
        }
        if (!Files.isWritable(file)) {
            throw new Refusal(file + ": permission denied. Run this as a user who may write to the store's files");
        }
        try {
            return new CommandClient(store, new Wire(SocketFile.use(store, SocketChannel::open)), arguments);
        } catch (SocketException leftByAKilledServer) {
            return null;
        }
    }

    /** Returns the command's exit status. */
    public int run(InputStream in, PrintWriter out, PrintWriter err, boolean showsProgress) throws IOException {
        Thread onSignal = new Thread(() -> stop(err));
        Runtime.getRuntime().addShutdownHook(onSignal);
        try {
            List<String> start = new ArrayList<>(
                    List.of(Wire.PROTOCOL, Path.of("").toAbsolutePath().toString(), String.valueOf(showsProgress)));
            start.addAll(arguments);
            wire.send(Wire.Kind.START, start.toArray(String[]::new));
            while (true) {
                Wire.Message message = wire.read();
                switch (message.kind) {
                    case OUT -> out.append(message.text()).flush();
                    case ERR -> err.append(message.text()).flush();
                    case FIND -> answer(() -> find(named(message.text())));
                    case FETCH -> answer(() -> send(named(message.text()), in));
                    case DELIVER -> receive(message.text());
                    // What is left of a delivery that failed.
                    case FILE, DATA, DONE -> {}
                    default -> {
                        return Integer.parseInt(message.expect(Wire.Kind.EXIT).text());
                    }
                }
            }
        } catch (EOFException | SocketException e) {
            throw new Refusal(
                    "The server stopped before it answered. The command was carried out whole or not at all;"
                            + " tva info shows which",
                    e);
        } finally {
            ended.countDown();
            try {
                Runtime.getRuntime().removeShutdownHook(onSignal);
            } catch (IllegalStateException shuttingDown) {
                // The hook is running, and ends now.
            }
        }
    }

    /** Asks the server to stop, and waits to hear whether that came in time. */
    private void stop(PrintWriter err) {
        try {
            wire.endOutput();
            if (!ended.await(SECONDS_TO_STOP, TimeUnit.SECONDS)) {
                err.println(
                        "tva: The server has not stopped yet. It carries the command out whole or not at all, and logs which");
                err.flush();
            }
        } catch (IOException | InterruptedException e) {
            // The server has gone, so there is nothing to wait for.
        }
    }

    private interface Task {
        String[] run() throws IOException;
    }

    /** A failure goes to the server, whose command reports it. */
    private void answer(Task task) {
        try {
            try {
                wire.send(Wire.Kind.DONE, task.run());
            } catch (AccessDeniedException e) {
                wire.send(Wire.Kind.FAILED, e.getMessage() + ": permission denied");
            } catch (IOException | UncheckedIOException | Refusal e) {
                wire.send(Wire.Kind.FAILED, String.valueOf(e.getMessage()));
            }
        } catch (IOException e) {
            // Either side has stopped. The next read tells which.
        }
    }

    /** The server may belong to another user, so it gets no file but those that the command line names. */
    private String named(String name) {
        for (String argument : arguments) {
            for (int start = 0; start >= 0; start = nextValue(argument, start)) {
                String value = argument.substring(start);
                if (value.equals(name) || Path.of(value).toString().equals(name)) {
                    return name;
                }
            }
        }
        throw new Refusal("The server asked for " + name + ", which the command line does not name");
    }

    private static int nextValue(String argument, int start) {
        int equals = argument.indexOf('=', start);
        return equals < 0 ? -1 : equals + 1;
    }

    private static String[] find(String name) throws IOException {
        Path file = Path.of(name);
        if (!Files.exists(file)) {
            return new String[0];
        }
        String identity = Wire.identity(file);
        return new String[] {identity.isEmpty() ? name : file.toRealPath().toString(), identity};
    }

    private String[] send(String name, InputStream standardInput) throws IOException {
        if (name.equals("-")) {
            wire.sendFile("", standardInput);
        } else if (Files.isDirectory(Path.of(name))) {
            wire.sendFolder(Path.of(name));
        } else {
            try (InputStream content = Files.newInputStream(Path.of(name))) {
                wire.sendFile("", content);
            }
        }
        return new String[0];
    }

    private void receive(String output) {
        answer(() -> {
            Path file = Path.of(named(output));
            Wire.Source source = wire::read;
            try (NewFiles files = new NewFiles()) {
                for (Wire.Message message = wire.read(); message.kind != Wire.Kind.DONE; message = wire.read()) {
                    files.write(beside(file, message.expect(Wire.Kind.FILE).text()), source::copyData);
                }
                files.publish();
            }
            return new String[0];
        });
    }

    /** One of the files of an output, as graph-edges.csv is of graph.csv. */
    private Path beside(Path file, String name) throws IOException {
        Path target = file.resolveSibling(name + Visit.zipEnding(file));
        String given = String.valueOf(file.getFileName());
        if (!target.equals(file)) {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new Refusal(
                        "This format takes several files, so " + file + " will not do; name an ordinary file");
            }
            String stem = given.replaceFirst("(?i)(\\.\\w+?)?(\\.gz)?$", "");
            if (Path.of(name).getNameCount() != 1 || Path.of(name).isAbsolute() || !name.startsWith(stem + "-")) {
                throw new Refusal("The server sent " + name + ", which does not belong to " + file);
            }
        }
        Path real = Files.isRegularFile(target) ? target.toRealPath() : target.toAbsolutePath();
        Path folder = requireNonNull(real.getParent());
        if (String.valueOf(real.getFileName()).matches(".*\\.tva.*|store\\..*|" + Pattern.quote(SocketFile.NAME))
                && Files.exists(folder)
                && Files.isSameFile(folder, store)) {
            throw new Refusal(target + " is named like the store's own files; choose another name or folder");
        }
        return target;
    }

    @Override
    public void close() throws IOException {
        wire.close();
    }
}
