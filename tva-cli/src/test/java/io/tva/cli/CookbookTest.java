package io.tva.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.cli.demo.FraudCase;
import io.tva.cli.query.Scripts;
import io.tva.cli.query.Text;
import io.tva.engine.tx.Batch;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.configuration2.MapConfiguration;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plays a page's Console examples on the demo's case or an empty store, in the storage mode that {@code -Dtva.storage} names. */
class CookbookTest {
    private static final Pattern EXAMPLE = Pattern.compile("(?m)^gremlin> (.*\n(?: .*\n)*)((?:==>.*\n)*)");

    @ParameterizedTest
    @ValueSource(strings = {"cookbook.md", "corrections.md", "services.md", "temporal.md"})
    void theExamplesGiveWhatThePageShows(String page, @TempDir Path store) throws IOException {
        List<MatchResult> examples = EXAMPLE.matcher(Files.readString(Path.of("../docs", page)))
                .results()
                .toList();
        assertThat(examples).isNotEmpty();
        String mode = System.getProperty(TvaGraph.STORAGE, "memory");
        try (TvaGraph graph =
                TvaGraph.open(new MapConfiguration(Map.of(TvaGraph.DIRECTORY, store, TvaGraph.STORAGE, mode)))) {
            try (Batch batch = graph.store().beginBatch()) {
                if (!page.equals("corrections.md")) {
                    FraudCase.writeTo(batch);
                }
                batch.commit();
            }
            Scripts scripts = new Scripts(graph, new PrintWriter(Writer.nullWriter()));
            SoftAssertions all = new SoftAssertions();
            for (MatchResult example : examples) {
                List<String> answers = new ArrayList<>();
                scripts.run(example.group(1)).forEachRemaining(answer -> answers.add("==>" + Text.of(answer)));
                all.assertThat(answers)
                        .as(example.group(1))
                        .isEqualTo(example.group(2).lines().toList());
            }
            all.assertAll();
        }
    }
}
