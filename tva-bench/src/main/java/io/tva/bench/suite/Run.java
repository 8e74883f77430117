package io.tva.bench.suite;

import io.tva.bench.report.Findings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a suite is given.
 *
 * @param seconds how long to spend on timing; loading comes on top
 * @param scale a factor on the size of the data
 * @param data the folder of public data sets, if one was named
 * @param only if given, the suites that have rows to choose from run only those in which it is found
 * @param queries a file of queries to run in place of the everyday ones
 * @param scratch an empty directory, which is removed afterwards
 */
public record Run(
        double seconds,
        double scale,
        Set<Rival> rivals,
        @Nullable Path data,
        @Nullable Pattern only,
        @Nullable Path queries,
        Path scratch,
        Findings findings) {
    public int scaled(int size) {
        return Math.max(1, (int) (size * scale));
    }

    boolean wants(String row) {
        return only == null || only.matcher(row).find();
    }

    void requireSome(List<?> chosenRows) {
        if (chosenRows.isEmpty()) {
            throw new BadOptionException("There is nothing to run: check --only and --queries");
        }
    }

    /** The path of a public data set. Without {@code --data} it is empty, and the report says that the suite was skipped. */
    Optional<Path> dataSet(String name) {
        if (data == null) {
            findings.note("Skipped: `" + name + "` is needed, and no `--data` was given.");
            return Optional.empty();
        }
        if (!Files.exists(data.resolve(name))) {
            throw new BadOptionException(
                    "--data has no " + data.resolve(name) + ". See docs/benchmark-method.md for its layout");
        }
        return Optional.of(data.resolve(name));
    }

    /** An option that the suite cannot work with, such as a folder of data that lacks a set. */
    public static final class BadOptionException extends RuntimeException {
        private static final long serialVersionUID = 1;

        private BadOptionException(String message) {
            super(message);
        }
    }
}
