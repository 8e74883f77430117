package io.tva.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.cli.query.Format;
import io.tva.cli.query.Scripts;
import io.tva.cli.report.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "query", description = "Runs a Gremlin-Groovy script, and commits if it succeeds.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class QueryCommand extends Subcommand {
    private static final int LONGEST_SCRIPT = 16 << 20;

    @Parameters(index = "0", paramLabel = "DIR", description = "The store; it is created if need be.")
    private Path directory;

    @Parameters(index = "1", paramLabel = "SCRIPT", description = "The script, with g and graph; - is standard input.")
    private String script;

    @Option(
            names = "--format",
            paramLabel = "text|json|csv|chart",
            description = "How to print results. Default: text.")
    private Format format = Format.TEXT;

    @Override
    void run(Streams streams) throws IOException {
        String text = script.equals("-") ? read(streams) : script;
        if (text.isBlank()) {
            throw usageError("The script is empty; try 'g.V().count()'");
        }
        if (text.indexOf('\ufffd') >= 0) {
            throw new Refusal("The script has bytes that are not UTF-8, or the locale is not a UTF-8 one");
        }
        try (OpenStore store = open(directory)) {
            Transaction transaction = store.graph().tx();
            try {
                format.print(new Scripts(store.graph(), streams.out()).run(text), streams.out(), streams.toTerminal());
                store.keep(transaction::commit);
                if (store.store().snapshot().version() == 0) {
                    store.warnIfNew(streams);
                }
            } finally {
                if (transaction.isOpen()) {
                    transaction.rollback();
                }
            }
        }
    }

    private static String read(Streams streams) throws IOException {
        byte[] bytes = streams.in().readNBytes(LONGEST_SCRIPT + 1);
        if (bytes.length > LONGEST_SCRIPT) {
            throw new Refusal("A script may have up to " + (LONGEST_SCRIPT >> 20) + " MiB; load data with tva import");
        }
        return new String(bytes, UTF_8).replaceFirst("^\ufeff", "");
    }
}
