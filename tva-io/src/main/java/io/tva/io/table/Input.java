package io.tva.io.table;

import io.tva.io.report.Progress;
import io.tva.io.report.Refusal;
import io.tva.io.scratch.ScratchFile;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of a file, a pipe or standard input, gunzipped if need be, which can be read more than once. */
public final class Input implements Closeable {
    private static final int BUFFER = 1 << 16;

    // The formats that need a file compress their own content, so a real one gains little from gzip.
    private static final long ALWAYS_UNPACKED = 64 << 20;
    private static final int MOST_GROWTH = 100;

    private final String name;
    private final @Nullable ScratchFile copy;
    private final Progress progress;
    private @Nullable Path unpacked;
    private @Nullable Closeable reader;

    private Input(String name, @Nullable ScratchFile copy, Progress progress) {
        this.name = name;
        this.copy = copy;
        this.progress = progress;
    }

    /** The input at a path, or for {@code -} standard input. */
    public static Input of(String file, InputStream standardInput, Path tempDir, Progress progress) throws IOException {
        if (file.equals("-")) {
            return copyOf("standard input", standardInput, tempDir, progress);
        }
        Path path = Path.of(file);
        if (!Files.exists(path)) {
            throw new Refusal(file + ": no such file");
        }
        if (Files.isDirectory(path)) {
            throw new Refusal(file + " is a folder; name a file in it");
        }
        if (Files.isRegularFile(path)) {
            return new Input(file, null, progress);
        }
        try (InputStream pipe = Files.newInputStream(path)) {
            return copyOf(file, pipe, tempDir, progress);
        }
    }

    /** Other bytes under the same name, in a temporary copy. Reading them does not move the progress bar. */
    public Input withBytes(InputStream bytes, Path tempDir) throws IOException {
        return copyOf(name, bytes, tempDir, progress.heartbeat());
    }

    private static Input copyOf(String name, InputStream once, Path tempDir, Progress progress) throws IOException {
        ScratchFile copy = new ScratchFile(tempDir);
        try {
            once.transferTo(copy.append());
        } catch (IOException e) {
            copy.close();
            throw new Refusal("Cannot copy " + name + " to " + tempDir + ": " + e.getMessage(), e);
        }
        return new Input(name, copy, progress);
    }

    public String name() {
        return name;
    }

    /** Opens the bytes from the start, showing {@code activity} beside the progress bar. */
    public InputStream open(String activity) throws IOException {
        progress.begin(activity + " " + Path.of(name).getFileName(), size());
        InputStream raw = copy == null ? Files.newInputStream(Path.of(name)) : copy.readFrom(0);
        InputStream bytes = new BufferedInputStream(counting(raw), BUFFER);
        try {
            bytes.mark(2);
            boolean gzip = bytes.read() == 0x1f && bytes.read() == 0x8b;
            bytes.reset();
            return gzip ? new BufferedInputStream(new GZIPInputStream(bytes, BUFFER), BUFFER) : bytes;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    /**
     * A regular file with these bytes, for a format that is not read from start to end. For a pipe or a gzipped file it is
     * a temporary copy, which is deleted when this input is closed.
     */
    public Path asFile(Path tempDir) throws IOException {
        if (unpacked != null) {
            return unpacked;
        }
        if (copy == null) {
            try (InputStream raw = Files.newInputStream(Path.of(name))) {
                if (raw.read() != 0x1f || raw.read() != 0x8b) {
                    return Path.of(name);
                }
            }
        }
        Path file = Files.createTempFile(tempDir, "tva-", ".tmp");
        unpacked = file;
        try (InputStream bytes = open("Copying");
                OutputStream out = Files.newOutputStream(file)) {
            long most = Math.max(ALWAYS_UNPACKED, MOST_GROWTH * size());
            byte[] buffer = new byte[BUFFER];
            long total = 0;
            for (int count; (count = bytes.read(buffer)) >= 0; ) {
                total += count;
                if (total > most) {
                    throw new Refusal(name + " unpacks to more than " + MOST_GROWTH
                            + " times its size. If you trust it, unpack it with gunzip, and import the result");
                }
                out.write(buffer, 0, count);
            }
        }
        return file;
    }

    /** Closes a table that reads this input when the input is closed. */
    public void closeWith(Closeable table) {
        reader = table;
    }

    /** For a reader of {@link #asFile} to report to. */
    public Progress progress() {
        return progress;
    }

    public Refusal unreadable(IOException cause) {
        String reason = cause instanceof EOFException ? "it is cut short" : cause.toString();
        if (cause instanceof CharacterCodingException) {
            reason = "some bytes do not fit its encoding; name that with --encoding, as in --encoding windows-1252";
        }
        return new Refusal("Cannot read " + name + ": " + reason, cause);
    }

    private long size() throws IOException {
        return copy == null ? Files.size(Path.of(name)) : copy.size();
    }

    private InputStream counting(InputStream raw) {
        return new FilterInputStream(raw) {
            @Override
            public int read(byte[] into, int at, int length) throws IOException {
                int count = super.read(into, at, length);
                progress.advance(Math.max(0, count));
                return count;
            }
        };
    }

    @Override
    public void close() throws IOException {
        try (ScratchFile scratch = copy) {
            if (reader != null) {
                reader.close();
            }
        } finally {
            if (unpacked != null) {
                Files.deleteIfExists(unpacked);
            }
        }
    }
}
