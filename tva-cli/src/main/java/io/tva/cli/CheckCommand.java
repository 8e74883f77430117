package io.tva.cli;

import io.tva.cli.report.Refusal;
import io.tva.engine.Stores;
import io.tva.engine.persist.StoreCheck;
import io.tva.io.report.Words;
import java.nio.file.Path;
import picocli.CommandLine.Command;

@Command(name = "check", description = "Verifies a store's checksums and structure, and changes nothing.")
final class CheckCommand extends StoreCommand {
    @Override
    void run(Path store, Streams streams) {
        StoreCheck.Report report = Stores.check(options());
        if (!report.problems().isEmpty()) {
            report.problems().forEach(problem -> streams.out().println(Words.printable(problem)));
            throw new Refusal("The files of " + store + " are as they were written, but the graph in them is not sound."
                    + " Keep them, and restore a backup");
        }
        if (report.tornBytes() > 0) {
            streams.err()
                    .println("The log ends in " + Words.count(report.tornBytes(), "byte")
                            + " of a write that is under way or was cut short. That is no damage.");
        }
        streams.out()
                .println("Sound up to version " + Words.number(report.version()) + ": "
                        + Words.count(report.verticesEver(), "vertex", "vertices") + " and "
                        + Words.count(report.edgesEver(), "edge") + " ever");
    }
}
