package io.tva.bench.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.bench.data.Pokec;
import io.tva.bench.query.Ask;
import io.tva.bench.workload.Asks;
import io.tva.bench.workload.GMark;
import io.tva.bench.workload.MgBench;
import io.tva.bench.workload.Workload;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnswersTest {
    private static final Pokec TINY = Pokec.SMALL.scaled(0.005);

    private final Workload workload = MgBench.withVertexUpdates("tiny", TINY, 2);
    private final Model model = new Model(workload.history());

    @Test
    void everyEmbeddedSystemAgreesWithTheModel(@TempDir Path directory) throws Exception {
        for (Workload each : List.of(workload, MgBench.withEdgeUpdates("edges", TINY, 2), GMark.of(500, 500, 2))) {
            try (TvaGremlin tva = new TvaGremlin(each.history());
                    Rocks rocks = new Rocks(each.history(), directory.resolve(each.name()))) {
                for (Contender system : List.of(
                        tva,
                        new TvaEngine(tva.store()),
                        new StaticTinker(each),
                        new FromToTinker(each.history()),
                        rocks)) {
                    for (Asks asks : Asks.of(each)) {
                        if (system.canAnswer(asks.query())) {
                            assertThat(Answers.check(system.toString(), system, new Model(each.history()), asks))
                                    .isPositive();
                        }
                    }
                }
            }
        }
    }

    @Test
    void aSystemThatIgnoresTheTimeIsCaught() {
        int last = workload.history().lastTime();
        Contender present =
                query -> (ask, answer) -> model.prepare(query).run(new Ask(ask.vertex(), last, last + 1), answer);

        assertThatThrownBy(() -> Answers.check(
                        "Present", present, model, Asks.of(workload).get(0)))
                .hasMessageStartingWith("Present gave a wrong answer to \"Q1 point read, hot\"");
    }

    @Test
    void aSystemThatRepeatsItsRowsIsCaught() {
        Contender twice = query -> (ask, answer) -> model.prepare(query).run(ask, answer.andThen(answer));

        assertThatThrownBy(() ->
                        Answers.check("Twice", twice, model, Asks.of(workload).get(0)))
                .hasMessageContaining("wrong answer");
    }
}
