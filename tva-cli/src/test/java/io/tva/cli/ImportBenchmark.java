package io.tva.cli;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.tva.io.report.Words;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Times an import against only parsing the same file. It runs only when it is named; see docs/import.md. */
class ImportBenchmark extends ImportFixture {
    @Test
    void importUnsortedEdges() throws IOException {
        int rows = Integer.getInteger("rows", 10_000_000);
        Path file = folder.resolve("edges.csv");
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("src,dst,time,w\n");
            for (int row = 0; row < rows; row++) {
                out.write(random.nextInt(rows / 10) + "," + random.nextInt(rows / 10) + ","
                        + (1_500_000_000L + random.nextLong(20L * rows)) + "," + random.nextInt(100) + "\n");
            }
        }
        long start = System.nanoTime();
        long sum = 0;
        try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(file)) {
            csv.skipLines(1);
            for (CsvRecord row : csv) {
                for (int i = 0; i < row.getFieldCount(); i++) {
                    sum += Long.parseLong(row.getField(i));
                }
            }
        }
        long parsed = System.nanoTime();
        Run run = load("--edges", file).succeeds();
        long imported = System.nanoTime();
        assertThat(sum).isGreaterThan(1_500_000_000L * rows);
        assertThat(run.out()).contains(Words.count(rows, "edge") + " in");
        System.out.printf(
                "%,d rows: parsing %.1f s, import %.1f s (%.1f times)%n",
                rows,
                (parsed - start) / 1e9,
                (imported - parsed) / 1e9,
                (imported - parsed) / (double) (parsed - start));
    }
}
