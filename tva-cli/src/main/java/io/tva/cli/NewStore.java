package io.tva.cli;

import static java.util.Objects.requireNonNull;

import io.tva.cli.report.Refusal;
import io.tva.engine.disk.Disk;
import io.tva.engine.error.StoreLockedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.file.PathUtils;

/**
 * A new store that is built in a hidden folder and renamed when it is complete, so that a killed import leaves nothing
 * under the store's name. The next import into the same directory deletes the hidden folder of a killed one.
 */
final class NewStore {
    private final Path target;
    private final Path workshop;

    NewStore(Path directory) throws IOException {
        target = directory.toAbsolutePath().normalize();
        Path existing = target;
        while (!Files.exists(existing)) {
            existing = requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new Refusal("Cannot create " + directory + ": " + existing + " is no folder that can be written to");
        }
        String prefix = ".tva-import-" + Integer.toHexString(target.toString().hashCode()) + "-";
        removeAbandoned(existing, Pattern.compile(Pattern.quote(prefix) + "(\\d{1,18})-\\p{XDigit}+"));
        workshop = existing.resolve(prefix + ProcessHandle.current().pid() + "-" + Long.toHexString(System.nanoTime()));
    }

    private static void removeAbandoned(Path folder, Pattern names) throws IOException {
        for (String name : Files.isReadable(folder) ? Disk.local().list(folder) : List.<String>of()) {
            Matcher owner = names.matcher(name);
            if (owner.matches()
                    && ProcessHandle.of(Long.parseLong(owner.group(1))).isEmpty()) {
                try {
                    // The process may be running in another container, where we cannot see it. It then holds this lock.
                    Disk.local().lock(folder.resolve(name)).close();
                    PathUtils.deleteDirectory(folder.resolve(name));
                } catch (StoreLockedException | IOException notOursToRemove) {
                    // The folder does not hinder this import, so it is left alone.
                }
            }
        }
    }

    /** The hidden folder in which to build the store. */
    Path workshop() {
        return workshop;
    }

    /** Renames the hidden folder to the store's directory. Close the store first. */
    void publish() {
        Path parent = requireNonNull(target.getParent());
        try {
            Disk.local().createDirectories(parent);
            // This fails if another process has put anything under that name meanwhile.
            Disk.local().rename(workshop, target);
            Disk.local().syncDirectory(parent);
        } catch (IOException e) {
            throw new Refusal("The import is in " + workshop + ", and cannot be renamed to " + target + ": " + e, e);
        }
    }
}
