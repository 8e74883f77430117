package io.tva.bench.suite;

import io.tva.bench.report.Findings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a suite is given.
 *
 * @param seconds how long to spend on timing; loading comes on top
 * @param scale a factor on the size of the data
 * @param data the folder of public data sets, if one was named
 * @param scratch an empty directory, which is removed afterwards
 */
public record Run(
        double seconds,
        double scale,
        Set<Rival> rivals,
        @Nullable Path data,
        Path scratch,
        Findings findings) {
    public int scaled(int size) {
        return Math.max(1, (int) (size * scale));
    }

    /** A public data set, or nothing and a note. */
    Optional<Path> dataSet(String name) {
        if (data == null) {
            findings.note("Skipped: `" + name + "` is needed, and no `--data` was given.");
            return Optional.empty();
        }
        if (!Files.exists(data.resolve(name))) {
            throw new MissingDataException(
                    "--data has no " + data.resolve(name) + ". See docs/benchmarks.md for its layout");
        }
        return Optional.of(data.resolve(name));
    }

    /** The folder of public data lacks a set that the suite needs. */
    public static final class MissingDataException extends RuntimeException {
        private static final long serialVersionUID = 1;

        private MissingDataException(String message) {
            super(message);
        }
    }
}
