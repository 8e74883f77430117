package io.tva.cli.socket;

import static java.util.Objects.requireNonNull;

import io.tva.cli.report.Refusal;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/**
 * One command that runs in the server, and its way to its client's streams and files. The client decides what may be read
 * and does the writing, so a command has its user's permissions and view of the disk, and not the server's.
 */
public final class Visit implements Closeable {
    private static final String STANDARD_INPUT = "-";
    private static final String GZIP = ".gz";

    private final Wire wire;
    private final Path workingDirectory;
    private final boolean showsProgress;
    private final List<String> arguments;
    private final BlockingQueue<Wire.Message> inbox = new ArrayBlockingQueue<>(16);

    /** For each path in the server that stands for a client's file, the name that the user knows. Longer paths come first. */
    private final Map<String, String> names = new ConcurrentSkipListMap<>(Comparator.reverseOrder());

    private volatile boolean stopped;
    private String commandName = "";
    private @Nullable Path spool;
    private @Nullable InputStream standardInput;
    private @Nullable Path outputFolder;

    Visit(Wire wire, Path workingDirectory, boolean showsProgress, List<String> arguments) {
        this.wire = wire;
        this.workingDirectory = workingDirectory;
        this.showsProgress = showsProgress;
        this.arguments = arguments;
    }

    public List<String> arguments() {
        return arguments;
    }

    public boolean showsProgress() {
        return showsProgress;
    }

    public Path workingDirectory() {
        return workingDirectory;
    }

    public void nameCommand(String name) {
        commandName = name;
    }

    String commandName() {
        return commandName;
    }

    /** Reads the client's messages until it goes, which stops the command. */
    void listen() {
        try {
            while (!stopped) {
                Wire.Message message = wire.read();
                boolean isTaken = false;
                while (!stopped && !isTaken) {
                    isTaken = inbox.offer(message, 100, TimeUnit.MILLISECONDS);
                }
            }
        } catch (IOException | InterruptedException e) {
            stop();
        }
    }

    void stop() {
        stopped = true;
    }

    /** Throws a {@link Refusal} if the user has pressed Ctrl-C, the client has gone, or the server is stopping */
    public void checkNotStopped() {
        if (stopped) {
            throw new Refusal("Stopped, and nothing was changed");
        }
    }

    private Wire.Message next() throws IOException {
        try {
            while (true) {
                checkNotStopped();
                Wire.Message message = inbox.poll(100, TimeUnit.MILLISECONDS);
                if (message != null) {
                    return message;
                }
            }
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
    }

    public PrintWriter out() {
        return printerTo(Wire.Kind.OUT);
    }

    public PrintWriter err() {
        return printerTo(Wire.Kind.ERR);
    }

    private PrintWriter printerTo(Wire.Kind stream) {
        StringWriter text = new StringWriter() {
            @Override
            public void flush() {
                String shown = toString();
                getBuffer().setLength(0);
                for (Map.Entry<String, String> name : names.entrySet()) {
                    shown = shown.replace(name.getKey(), name.getValue());
                }
                try {
                    wire.send(stream, shown);
                } catch (IOException e) {
                    stop();
                }
            }
        };
        return new PrintWriter(text, true);
    }

    /** What the client's standard input held, once {@link #input} has been asked for {@code -}. */
    public InputStream in() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                return requireNonNull(standardInput).read();
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return requireNonNull(standardInput).read(into, offset, length);
            }
        };
    }

    public boolean exists(String name) throws IOException {
        return find(name).size() > 1;
    }

    private List<String> find(String name) throws IOException {
        wire.send(Wire.Kind.FIND, name);
        return next().expect(Wire.Kind.DONE).fields();
    }

    /** The name under which the server can read a client's file or folder: the file itself if it sees that, or a copy. */
    public String input(String name) throws IOException {
        if (name.equals(STANDARD_INPUT)) {
            if (standardInput == null) {
                standardInput = Files.newInputStream(fetch(name, newFolder().resolve("input")));
            }
            return name;
        }
        // The file keeps its own name, which may give its format or its label.
        Path last = Path.of(name).normalize().getFileName();
        Path place = newFolder()
                .resolve(last == null || Set.of("", "..").contains(last.toString()) ? "input" : last.toString());
        names.put(place.toString(), name);
        List<String> found = find(name);
        if (found.size() > 1 && !found.get(1).isEmpty() && isSame(Path.of(found.get(0)), found.get(1))) {
            Files.createSymbolicLink(place, Path.of(found.get(0)));
        } else if (found.size() > 1) {
            fetch(name, place);
        }
        return place.toString();
    }

    private static boolean isSame(Path file, String identity) {
        try {
            return Wire.identity(file).equals(identity);
        } catch (IOException e) {
            return false;
        }
    }

    private Path fetch(String name, Path place) throws IOException {
        wire.send(Wire.Kind.FETCH, name);
        Wire.Source source = this::next;
        for (Wire.Message message = next(); message.kind != Wire.Kind.DONE; message = next()) {
            Path file = place.resolve(message.expect(Wire.Kind.FILE).text()).normalize();
            if (!file.startsWith(place)) {
                throw new IOException("The client sent a file outside " + name);
            }
            Files.createDirectories(requireNonNull(file.getParent()));
            try (OutputStream out = Files.newOutputStream(file)) {
                source.copyData(out);
            }
        }
        return Files.exists(place) ? place : Files.createDirectory(place);
    }

    /** Where to write a client's file, and any that go beside it, until {@link #deliver}. The client does the zipping. */
    public Path output(Path file) throws IOException {
        outputFolder = newFolder();
        String name = String.valueOf(file.getFileName());
        Path place = outputFolder.resolve(
                name.substring(0, name.length() - zipEnding(file).length()));
        names.put(place.toString(), file.toString());
        return place;
    }

    static String zipEnding(Path file) {
        String name = String.valueOf(file.getFileName());
        boolean isZipped =
                name.length() > GZIP.length() && name.toLowerCase(Locale.ROOT).endsWith(GZIP);
        return isZipped ? name.substring(name.length() - GZIP.length()) : "";
    }

    /** Returns once the client has stored what was written for {@link #output}. */
    public void deliver(Path file) throws IOException {
        Path folder = requireNonNull(outputFolder);
        for (Path written : Wire.filesIn(folder)) {
            names.put(written.toString(), file.resolveSibling(folder.relativize(written)) + zipEnding(file));
        }
        wire.send(Wire.Kind.DELIVER, file.toString());
        wire.sendFolder(folder);
        wire.send(Wire.Kind.DONE);
        next().expect(Wire.Kind.DONE);
    }

    private Path newFolder() throws IOException {
        if (spool == null) {
            spool = Files.createTempDirectory("tva-command").toAbsolutePath().normalize();
        }
        return Files.createTempDirectory(spool, "");
    }

    @Override
    public void close() throws IOException {
        stop();
        if (standardInput != null) {
            standardInput.close();
        }
        if (spool != null) {
            PathUtils.deleteDirectory(spool);
        }
    }
}
