package io.tva.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
    @Test
    void writesThePresentAsGraphMl(@TempDir Path folder) {
        String store = folder.resolve("store").toString();
        Path file = folder.resolve("graph.graphml");
        Run.tva("query", store, "g.addV('person').property('name', 'Ada')");
        Run.tva("export", store, file.toString());
        assertThat(file).content().contains(">Ada<");
    }
}
