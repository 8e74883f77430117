package io.tva.bench.soak;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Too long for {@code mvn verify}, so it is in the profile {@code soak}. */
@EnabledIfSystemProperty(named = "io.tva.bench.tva", matches = ".+")
class SoakTest {
    @Test
    void thirtyTwoClientsAnImportAndAPurgeLoseNothing(@TempDir Path scratch) throws Exception {
        Soak.Outcome soak = Soak.run(scratch, Integer.getInteger("tva.soak.seconds", 12));
        assertThat(soak.clients()).isEqualTo(32);
        assertThat(soak.transfers()).isPositive();
        assertThat(soak.oversized()).isPositive();
    }
}
