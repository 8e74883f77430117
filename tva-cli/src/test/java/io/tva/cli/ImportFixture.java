package io.tva.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.time.Versions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Imports small files, and reads the store back as one line for each version of each element. */
abstract class ImportFixture {
    @TempDir
    Path folder;

    private int files;

    Path store() {
        return folder.resolve("store");
    }

    Path file(String text) {
        return file(text.getBytes(UTF_8));
    }

    Path file(byte[] bytes) {
        try {
            return Files.write(folder.resolve("table" + ++files + ".csv"), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Run load(Object... args) {
        return Run.tva(
                Stream.concat(Stream.of("import", store()), Stream.of(args)).toArray());
    }

    Run loadEdges(String text, String options) {
        Stream<String> words = options == null ? Stream.of() : Stream.of(options.split(" "));
        return load(Stream.concat(Stream.of("--edges", file(text)), words).toArray());
    }

    void assertRefused(Run run, String... parts) {
        run.failsSaying(parts);
        assertThat(store()).doesNotExist();
    }

    List<String> ask(String query) {
        return Run.tva("query", store(), query).lines();
    }

    List<String> vertices() {
        return history(ElementKind.VERTEX);
    }

    List<String> edges() {
        return history(ElementKind.EDGE);
    }

    private List<String> history(ElementKind kind) {
        List<String> lines = new ArrayList<>();
        try (Store store = Store.open(StoreOptions.at(store()))) {
            Snapshot snapshot = store.snapshot();
            Elements elements = snapshot.elements(kind);
            for (ElementCursor at = elements.scan(Names.ANY, 0, snapshot.version() + 1); at.next(); ) {
                int handle = at.handle();
                Map<String, String> properties = new TreeMap<>();
                elements.properties(
                        handle,
                        at.start(),
                        (key, value) -> properties.put(snapshot.names().name(key), show(value)));
                String name = kind == ElementKind.VERTEX
                        ? show(elements.id(handle))
                        : endpoint(snapshot, handle, Direction.OUT) + ">" + endpoint(snapshot, handle, Direction.IN);
                lines.add(snapshot.names().name(elements.label(handle)) + " " + name + " " + time(snapshot, at.start())
                        + ".." + time(snapshot, at.end()) + " " + properties);
            }
        }
        return lines;
    }

    private static String endpoint(Snapshot snapshot, int edge, Direction direction) {
        return show(snapshot.vertices().id(snapshot.endpoint(edge, direction)));
    }

    /** Times in the first minute of 1970 are counters, and show as such. */
    private static String time(Snapshot snapshot, long version) {
        if (version == Versions.OPEN) {
            return "";
        }
        long micros = snapshot.timeOf(version);
        return Math.abs(micros) < 60_000_000 ? Long.toString(micros / 1000) : Micros.format(micros);
    }

    /** Shows the type too, unless it is Long or Double. */
    private static String show(Object value) {
        if (value instanceof Long || value instanceof Double || value instanceof List) {
            return value.toString();
        }
        return value instanceof String ? "'" + value + "'" : value.getClass().getSimpleName() + ":" + value;
    }
}
