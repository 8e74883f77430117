package io.tva.io;

import io.tva.io.report.Words;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** Checks on what callers pass to the builders. */
final class Arguments {
    private Arguments() {}

    /** The constant with this name, in any letter case. */
    static <E extends Enum<E>> E choice(String method, String name, E[] choices) {
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(name)) {
                return choice;
            }
        }
        throw new IllegalArgumentException(method + ": " + Words.quote(name) + " is not one of "
                + Arrays.toString(choices).toLowerCase(Locale.ROOT));
    }

    /** Paths are passed on as text, so one from another file system would name a different file. */
    static Path local(Path path) {
        if (!path.getFileSystem().equals(FileSystems.getDefault())) {
            throw new IllegalArgumentException(path.toUri() + " is not on the default file system; use a file that is");
        }
        return path;
    }
}
