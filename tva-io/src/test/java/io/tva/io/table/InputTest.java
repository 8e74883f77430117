package io.tva.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.io.report.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputTest {
    @TempDir
    Path folder;

    @Test
    void aGzippedFileThatWouldFillTheDiskIsRefusedAndLeavesNothing() throws IOException {
        Path file = folder.resolve("zeros.parquet.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(new byte[65 << 20]);
        }
        Path scratch = Files.createDirectory(folder.resolve("scratch"));
        Progress unwatched = new Progress((task, done, total) -> {});

        try (Input input = Input.of(file.toString(), InputStream.nullInputStream(), scratch, unwatched)) {
            assertThatThrownBy(() -> input.asFile(scratch)).hasMessageContaining("more than 100 times its size");
        }
        assertThat(scratch).isEmptyDirectory();
    }
}
