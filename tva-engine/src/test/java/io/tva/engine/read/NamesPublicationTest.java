package io.tva.engine.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.model.Race;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("interleavings")
class NamesPublicationTest {
    /** A commit logs the names below the size, so a code that a transaction can find has to be below it too. */
    @Test
    void aCodeIsFoundOnlyOnceItHasItsNameAndIsCounted() {
        Race.explore(this, () -> {
            Names names = new Names();
            return new Race<>(
                    () -> names.intern("a"),
                    () -> names.find("a") + " " + (names.size() == 0 ? "uncounted" : names.name(0)),
                    seen -> assertThat(seen).isIn("-1 uncounted", "-1 a", "0 a"));
        });
    }

    @Test
    void twoWritersGiveANameOneCode() {
        Race.explore(this, () -> {
            Names names = new Names();
            return new Race<>(() -> names.intern("a"), () -> names.intern("a"), code -> {
                assertThat(code).isZero();
                assertThat(names.size()).isOne();
            });
        });
    }
}
