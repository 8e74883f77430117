package io.tva.suite.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.Store;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Shows that the check on the API notices each kind of break, and lets harmless additions pass. */
class PromisesTest {
    public abstract static class Released implements Serializable {
        public static final String KEY = "a";

        public Released() {}

        public void kept() {}

        public void retyped(int value) {}

        public void throwing() {}

        protected void overridden() {}
    }

    public abstract static class Changed {
        public static final String KEY = "b";

        Changed() {}

        public void kept() {}

        public void retyped(long value) {}

        public void throwing() throws IOException {}

        protected final void overridden() {}

        public abstract void demanded();

        public void leaking(List<? extends Store> stores) {}

        public void harmless() {}
    }

    private static Set<String> describe(Class<?> type) {
        return JavaApi.of(type, JavaApi.PUBLIC_PACKAGES::contains).stream()
                .map(line -> line.replace(type.getName(), "X"))
                .collect(Collectors.toSet());
    }

    @Test
    void changesToAClass() {
        assertThat(Promises.broken(describe(Released.class), describe(Changed.class)))
                .containsExactlyInAnyOrder(
                        "removed or changed: X | is a java.io.Serializable",
                        "removed or changed: X | has static final String KEY = a",
                        "removed or changed: X | has new()",
                        "removed or changed: X | has void retyped(int)",
                        "removed or changed: X | has void throwing()",
                        "removed or changed: X | has protected void overridden()",
                        "added: X | requires abstract void demanded()",
                        "added: X | exposes the internal Store in leaking");
    }

    @Test
    void changesToACommand() {
        CommandSpec released = CommandSpec.create()
                .addOption(OptionSpec.builder("--renamed").build())
                .addOption(OptionSpec.builder("--switch").build())
                .addOption(OptionSpec.builder("--list").type(List.class).build())
                .addSubcommand("gone", CommandSpec.create());
        CommandSpec changed = CommandSpec.create()
                .addOption(OptionSpec.builder("--harmless").build())
                .addOption(OptionSpec.builder("--switch").type(String.class).build())
                .addOption(OptionSpec.builder("--list")
                        .type(String.class)
                        .required(true)
                        .build());

        assertThat(Promises.broken(
                        Surface.ofCommand("x", new CommandLine(released)),
                        Surface.ofCommand("x", new CommandLine(changed))))
                .containsExactlyInAnyOrder(
                        "removed or changed: command x | has --renamed",
                        "removed or changed: command x | has --switch",
                        "removed or changed: command x | has --list more than once",
                        "removed or changed: command x gone | exists",
                        "added: command x | requires --list");
    }
}
