package io.tva.engine.fault;

import io.tva.engine.disk.Disk;
import io.tva.engine.storage.StorageMode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What the fault tests share. {@code -Dtva.soak} makes them 20 times longer, and {@code -Dtva.seed} gives other seeds. */
final class Proof {
    static final String EVERY_MODE = "io.tva.engine.fault.Proof#everyMode";
    static final String SIMULATED_MODES = "io.tva.engine.fault.Proof#simulatedModes";
    static final boolean SOAK = System.getProperty("tva.soak") != null;
    static final long SEED = Long.getLong("tva.seed", 1);

    private Proof() {}

    static List<StorageMode> everyMode() {
        return List.of(StorageMode.values());
    }

    /** Those that open quickly enough to do so thousands of times. RocksDB also needs real working files. */
    static List<StorageMode> simulatedModes() {
        return List.of(StorageMode.MEMORY, StorageMode.POINTER);
    }

    static int rounds(int usually) {
        return SOAK ? 20 * usually : usually;
    }

    /** Starts a class of these tests in a JVM of its own, with its errors in a file. */
    static Process start(Class<?> main, String heap, Path errors, Object... arguments) throws IOException {
        return command(main, heap, errors, arguments).start();
    }

    static ProcessBuilder command(Class<?> main, String heap, Path errors, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + errors.getParent(),
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        Stream.of(arguments)
                .map(argument -> argument instanceof Enum<?> constant ? constant.name() : argument.toString())
                .forEach(command::add);
        return new ProcessBuilder(command).redirectError(errors.toFile());
    }

    static List<Path> filesUnder(Disk disk, Path directory) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String name : disk.list(directory)) {
            Path entry = directory.resolve(name);
            if (name.startsWith("checkpoint-")) {
                files.addAll(filesUnder(disk, entry));
            } else if (name.endsWith(".tva") || !name.startsWith("store.")) {
                files.add(entry);
            }
        }
        return files;
    }
}
