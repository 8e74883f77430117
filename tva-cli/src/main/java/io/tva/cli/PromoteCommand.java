package io.tva.cli;

import io.tva.cli.report.Refusal;
import io.tva.io.report.Words;
import java.nio.file.Path;
import picocli.CommandLine.Command;

@Command(name = "promote", description = "Makes a running replica the writer, and fences the old one.")
final class PromoteCommand extends StoreCommand {
    @Override
    Path servableStore() {
        return directory();
    }

    @Override
    void run(Path store, Streams streams) {
        Served served = served();
        if (served == null) {
            throw new Refusal("No server has " + store + " open. Start it with tva serve " + store
                    + " --kafka HOST:PORT --topic NAME --replica, and then promote it");
        }
        boolean promoted = served.graph().promote();
        streams.out()
                .println(store + (promoted ? " is now the writer" : " was the writer already") + ", at version "
                        + Words.number(served.graph().store().snapshot().version()));
    }
}
