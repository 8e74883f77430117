package io.tva.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** What only a process of its own can show. */
class ImportProcessTest extends ImportFixture {
    private Process startImportOfStandardInput() throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx48m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Tva.class.getName(),
                        "import",
                        store().toString(),
                        "--vertices=-",
                        "--temp-dir=" + folder)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(folder.resolve("err").toFile())
                .start();
    }

    private static void feed(Process process, int megabytes) throws IOException {
        Writer in = process.outputWriter(UTF_8);
        in.write("id,time,text\n");
        for (int row = 0; row < megabytes * 1000; row++) {
            in.write("1," + (2 - row % 2) + "," + "x".repeat(1000) + row % 2 + "\n");
        }
        in.flush();
    }

    @Test
    void inputLargerThanTheHeapIsSortedOnDisk() throws Exception {
        Process process = startImportOfStandardInput();
        feed(process, 80);
        process.getOutputStream().close();
        assertThat(process.waitFor())
                .as(Files.readString(folder.resolve("err")))
                .isZero();
        String text = " {text='" + "x".repeat(1000);
        assertThat(vertices()).containsExactly("vertex 1 1..2" + text + "1'}", "vertex 1 2.." + text + "0'}");
    }

    @Test
    void anInterruptedImportLeavesNoStoreAndNoTemporaryFile() throws Exception {
        Process process = startImportOfStandardInput();
        // More than a pipe holds, so that the import is under way when this returns.
        feed(process, 2);
        assertThat(folder.toFile().list()).anyMatch(name -> name.startsWith(".tva-import"));
        process.toHandle().destroy();
        assertThat(process.waitFor()).isNotZero();
        assertThat(folder.toFile().list()).containsExactly("err");
    }

    @Test
    void aKilledImportLeavesNoStoreAndTheNextClearsAwayItsFolder() throws Exception {
        Process process = startImportOfStandardInput();
        feed(process, 2);
        process.toHandle().destroyForcibly();
        assertThat(process.waitFor()).isNotZero();
        assertThat(store()).doesNotExist();
        load("--vertices", file("id\n1")).succeeds();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("err", "store", "table1.csv");
    }
}
