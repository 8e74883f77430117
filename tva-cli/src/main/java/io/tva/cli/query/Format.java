package io.tva.cli.query;

import io.tva.cli.report.Refusal;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Iterator;

/** The ways to print results. */
public enum Format {
    TEXT,
    JSON,
    CSV,
    CHART;

    private static final int ITEMS_BETWEEN_FLUSHES = 256;

    /** Prints every result, and fails if the output has gone away. Text for a terminal shows periods. */
    public void print(Iterator<?> results, PrintWriter out, boolean toTerminal) throws IOException {
        if (this == CSV) {
            CsvTable table = new CsvTable();
            results.forEachRemaining(table::add);
            table.writeTo(out);
        } else if (this == CHART) {
            Chart chart = new Chart();
            results.forEachRemaining(chart::add);
            chart.writeTo(out);
        } else {
            for (long count = 1; results.hasNext(); count++) {
                Object result = results.next();
                out.println(this == TEXT ? Text.of(result, toTerminal) : Json.of(Plain.of(result)));
                if (count % ITEMS_BETWEEN_FLUSHES == 0) {
                    flush(out);
                }
            }
        }
        flush(out);
    }

    private static void flush(PrintWriter out) {
        if (out.checkError()) {
            throw new Refusal("Stopped, with nothing committed, because standard output takes no more");
        }
    }
}
