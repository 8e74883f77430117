package io.tva.cli;

import io.tva.cli.demo.FraudCase;
import io.tva.cli.demo.Investigation;
import io.tva.cli.report.Refusal;
import io.tva.engine.tx.Batch;
import io.tva.io.report.Words;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "demo", description = "Loads a fictional fraud case and asks questions about its past.")
final class DemoCommand extends Subcommand {
    @Parameters(index = "0", arity = "0..1", paramLabel = "DIR", description = "A new store to keep the case in.")
    private @Nullable Path directory;

    @Override
    void run(Streams streams) throws IOException {
        try (OpenStore store = open(directory)) {
            if (store.store().snapshot().version() > 0) {
                throw new Refusal("The store " + directory + " already has data; give the demo a new directory");
            }
            try (Batch batch = store.store().beginBatch()) {
                FraudCase.writeTo(batch);
                store.keep(batch::commit);
            }
            Investigation.show(store.graph(), streams.out());
        }
        String name = directory == null ? "fraud" : Words.forShell(directory.toString());
        streams.out().println(directory == null ? "To ask your own questions:\n  tva demo " + name : "Go on asking:");
        streams.out().println("  tva query " + name + " \"g.asOf('2025-04-01').V('maren').out().elementMap()\"");
    }
}
