package io.tva.server.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The sessions that have begun a transaction which their client has not ended. An entry outlives its session, which is
 * how the server knows that a client who comes back has lost a transaction.
 *
 * <p>So that this holds across a restart, each change is also appended to a file, as a line of {@code +KEY} or
 * {@code -KEY}. The file is not synced: it survives a killed process, but a power cut may lose its last lines.
 */
final class OpenTransactions {
    static final String FILE_NAME = "open-transactions.txt";

    /** Beyond this many, the oldest entries are forgotten. */
    private static final int MOST_ENTRIES = 100_000;

    private static final int SPARE_LINES = 10_000;
    private static final Pattern LINE = Pattern.compile("([+-])(\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12})\n");

    private final Set<UUID> sessions = new LinkedHashSet<>();
    private final @Nullable Path file;
    private int lines;
    private boolean fileIsBehind;

    /** @param directory where the file is kept, or null to keep none */
    OpenTransactions(@Nullable Path directory) throws IOException {
        file = directory == null ? null : directory.resolve(FILE_NAME);
        if (file != null && Files.exists(file)) {
            // Searching for whole lines skips one that a crash cut short.
            for (Matcher line = LINE.matcher(Files.readString(file, ISO_8859_1)); line.find(); lines++) {
                apply(UUID.fromString(line.group(2)), line.group(1).equals("+"));
            }
        }
    }

    synchronized boolean contains(UUID session) {
        return sessions.contains(session);
    }

    synchronized void set(UUID session, boolean open) {
        if (!apply(session, open) || file == null) {
            return;
        }
        try {
            if (fileIsBehind || lines > 2 * sessions.size() + SPARE_LINES) {
                rewrite(file);
            } else {
                write(file, (open ? "+" : "-") + session + "\n", true);
                lines++;
            }
        } catch (IOException e) {
            if (!fileIsBehind) {
                LoggerFactory.getLogger(OpenTransactions.class)
                        .warn("After a restart, clients may not be told of lost transactions: {}", e.toString());
            }
            fileIsBehind = true;
        }
    }

    private boolean apply(UUID session, boolean open) {
        boolean changed = open ? sessions.add(session) : sessions.remove(session);
        if (sessions.size() > MOST_ENTRIES) {
            sessions.remove(sessions.iterator().next());
        }
        return changed;
    }

    private void rewrite(Path target) throws IOException {
        StringBuilder text = new StringBuilder();
        sessions.forEach(session -> text.append('+').append(session).append('\n'));
        Path draft = target.resolveSibling(FILE_NAME + ".new");
        write(draft, text.toString(), false);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        lines = sessions.size();
        fileIsBehind = false;
    }

    /** Uses a stream, because a channel would fail on a thread that a timeout has interrupted. */
    private static void write(Path target, String text, boolean append) throws IOException {
        try (OutputStream out = new FileOutputStream(target.toFile(), append)) {
            out.write(text.getBytes(ISO_8859_1));
        }
    }
}
