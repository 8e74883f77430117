package io.tva.io.export;

import static java.util.Objects.requireNonNull;

import io.tva.engine.disk.Disk;
import io.tva.io.report.Refusal;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.slf4j.LoggerFactory;

/** Output files that are written under temporary names, and renamed only when all of them are complete and synced. */
public final class NewFiles implements Closeable {
    private static final int BUFFER = 1 << 16;

    /** Writes a file's content, and leaves the stream open. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final Map<Path, Path> targets = new LinkedHashMap<>();
    private final Thread onSignal = new Thread(this::discard);
    private boolean discarded;

    public NewFiles() {
        try {
            Runtime.getRuntime().addShutdownHook(onSignal);
        } catch (IllegalStateException shuttingDown) {
            // A program may export from its own shutdown hook. The JVM waits for that hook, so close() will run.
        }
    }

    /** Writes a file, gzipped if its name ends in .gz. */
    public void write(Path file, Content content) throws IOException {
        if (Files.isDirectory(file)) {
            throw new Refusal(file + " is a folder; name a file in it");
        }
        // A pipe or device is written directly: it cannot be replaced by renaming, and has no old content to keep.
        boolean isPipe = Files.exists(file) && !Files.isRegularFile(file);
        try (FileChannel channel = isPipe ? FileChannel.open(file, StandardOpenOption.WRITE) : createPartial(file)) {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER);
            if (file.toString().toLowerCase(Locale.ROOT).endsWith(".gz")) {
                GZIPOutputStream zipped = new GZIPOutputStream(out, BUFFER);
                content.writeTo(zipped);
                zipped.finish();
            } else {
                content.writeTo(out);
            }
            out.flush();
            if (!isPipe) {
                channel.force(true);
            }
        } catch (IOException e) {
            throw new Refusal(
                    "Cannot write " + file + ": "
                            + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()),
                    e);
        }
    }

    private synchronized FileChannel createPartial(Path file) throws IOException {
        checkNotStopped();
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        if (!Files.isDirectory(requireNonNull(target.getParent()))) {
            throw new Refusal("Cannot write " + file + ": there is no folder " + target.getParent());
        }
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new AccessDeniedException(file.toString());
        }
        Path partial = Files.createFile(target.resolveSibling(".tva-export-" + UUID.randomUUID()));
        targets.put(partial, target);
        if (Files.exists(target)
                && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(target));
        }
        return FileChannel.open(partial, StandardOpenOption.WRITE);
    }

    /** Renames the files to their final names, replacing any existing files. */
    public synchronized void publish() throws IOException {
        checkNotStopped();
        for (Map.Entry<Path, Path> file : targets.entrySet()) {
            Disk.local().rename(file.getKey(), file.getValue());
            Disk.local().syncDirectory(requireNonNull(file.getValue().getParent()));
        }
        targets.clear();
    }

    private void checkNotStopped() {
        if (discarded) {
            throw new Refusal("Stopped, with nothing written");
        }
    }

    private synchronized void discard() {
        discarded = true;
        for (Path partial : targets.keySet()) {
            try {
                Files.deleteIfExists(partial);
            } catch (IOException e) {
                LoggerFactory.getLogger(NewFiles.class).warn("{} is left behind: {}", partial, e.toString());
            }
        }
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException shuttingDown) {
            // The hook will run, but the temporary files are already deleted.
        }
    }
}
