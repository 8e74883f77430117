package io.tva.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plays the console blocks of a page. What {@code cat} shows becomes a file, and {@code ...} stands for any output. */
class DocsTest {
    private static final Pattern BLOCK = Pattern.compile("```console\n(.*?)```", Pattern.DOTALL);
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"command.md", "import.md", "export.md", "formats.md", "computer.md"})
    void theExamplesPrintWhatThePageShows(String page) throws IOException {
        List<MatchResult> blocks = BLOCK.matcher(Files.readString(Path.of("../docs", page)))
                .results()
                .toList();
        assertThat(blocks).isNotEmpty();
        for (MatchResult block : blocks) {
            for (String step : block.group(1).substring(2).split("(?m)^\\$ ", -1)) {
                String[] commandAndOutput = step.split("\n", 2);
                play(commandAndOutput[0], commandAndOutput[1]);
            }
        }
    }

    private void play(String command, String shown) throws IOException {
        List<String> words = new ArrayList<>(WORD.matcher(command)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .toList());
        if (words.remove(0).equals("cat")) {
            Path file = folder.resolve(words.get(0));
            if (Files.exists(file)) {
                assertThat(file).content().isEqualTo(shown);
            }
            Files.writeString(file, shown);
            return;
        }
        String here = folder + "/";
        words.set(1, here + words.get(1));
        words.replaceAll(word -> word.replaceFirst("[\\w-]+\\.(csv|graphml|jsonl|gexf|parquet)$", here + "$0"));
        Run run = Run.tva(words.toArray());
        assertThat(run.status()).as(run.err()).isEqualTo(shown.startsWith("tva: ") ? 1 : 0);
        if (!shown.equals("...\n")) {
            assertThat((run.err() + run.out()).replace(here, "")).as(command).isEqualTo(shown);
        }
    }
}
