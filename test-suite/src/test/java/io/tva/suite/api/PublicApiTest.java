package io.tva.suite.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.io.TvaImport;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the product to the files in test-suite/api: one for each release, and one for what has been added since. */
class PublicApiTest {
    private static final Path UNRELEASED = Path.of("api/unreleased.txt");
    private static final Set<String> PRESENT = new HashSet<>();
    private static final Set<String> RELEASED = new HashSet<>();

    @BeforeAll
    static void describe() throws Exception {
        PRESENT.addAll(Surface.ofClassPath());
        PRESENT.addAll(Surface.ofModuleNames(Path.of("..")));
        try (Stream<Path> files = Files.list(UNRELEASED.getParent())) {
            for (Path file : files.filter(file -> !file.equals(UNRELEASED)).toList()) {
                RELEASED.addAll(Files.readAllLines(file));
            }
        }
    }

    @Test
    void allThatWasReleasedIsKeptAndNoMoreInternalTypesAreExposed() {
        assertThat(RELEASED).isNotEmpty();
        assertThat(Promises.broken(RELEASED, PRESENT)).isEmpty();
    }

    /** An addition has to be kept for good, so it should show in a diff rather than happen by accident. */
    @Test
    void everyAdditionIsRecorded() throws IOException {
        List<String> added = Promises.added(RELEASED, PRESENT);
        if (Boolean.getBoolean("tva.recordApi")) {
            Files.write(UNRELEASED, added);
        }
        assertThat(added)
                .as("Additions to the API. If they are intended, run this test with -Dtva.recordApi")
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(UNRELEASED));
    }

    @Test
    void everyFlagOfTheImportCommandIsAMethodInJava() {
        Pattern flag = Pattern.compile("^command tva import \\| has --([a-z-]+)");
        List<String> flags = PRESENT.stream()
                .flatMap(line -> flag.matcher(line).results())
                .map(match -> match.group(1).equals("null")
                        ? "nulltext"
                        : match.group(1).replace("-", ""))
                .filter(name -> !Set.of("help", "version", "set", "debug").contains(name))
                .toList();

        assertThat(flags).contains("edges");
        assertThat(Stream.of(TvaImport.class.getMethods())
                        .map(Method::getName)
                        .map(name -> name.toLowerCase(Locale.ROOT)))
                .containsAll(flags);
    }
}
