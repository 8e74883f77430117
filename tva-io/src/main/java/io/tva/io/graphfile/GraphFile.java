package io.tva.io.graphfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.tva.engine.Store;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Batch;
import io.tva.io.history.Tally;
import io.tva.io.jsonl.HistoryCatalog;
import io.tva.io.jsonl.HistoryImport;
import io.tva.io.jsonl.JsonFile;
import io.tva.io.jsonl.PlainJson;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.Encodings;
import io.tva.io.table.Input;
import io.tva.io.table.TextFile;
import io.tva.io.value.Conventions;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A GraphML, GEXF, GraphSON, node-link or TVA history file. The format is detected from the content. */
public final class GraphFile implements Closeable {
    private static final int HEAD = 4096;
    private static final Pattern XML_ENCODING = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.-]+)");
    private static final Pattern HISTORY =
            Pattern.compile("\\[?\\s*\\{([^{]*\"(format|formatVersion|change)\"|\\s*\"version\")\\s*:");

    /**
     * How to read a snapshot.
     *
     * @param label for elements that have none
     * @param labelKeys the keys that hold labels, besides labelV and labelE
     * @param keepsEdgeIds whether edges get the ids that the file gives them
     * @param conventions for the times in GEXF
     */
    public record Options(
            @Nullable Charset encoding,
            @Nullable String label,
            List<String> labelKeys,
            boolean keepsEdgeIds,
            Conventions conventions) {}

    private enum Kind {
        XML("XML"),
        GRAPHSON("GraphSON"),
        NODE_LINK("node-link JSON"),
        HISTORY("TVA history");

        private final String title;

        Kind(String title) {
            this.title = title;
        }
    }

    private HistoryCatalog catalog = new HistoryCatalog();
    private String title;
    private final TextFile text;
    private final Kind kind;
    private final Options options;
    private final Consumer<String> warnings;

    /** The new object owns the input, and closes it. */
    public GraphFile(Input input, Options options, Consumer<String> warnings) throws IOException {
        this.options = options;
        this.warnings = warnings;
        try {
            Charset evident = Encodings.evident(input, options.encoding());
            String head = new TextFile(input, requireNonNullElse(evident, UTF_8), false)
                    .head(HEAD)
                    .strip();
            kind = kind(input.name(), head);
            title = kind.title;
            text = new TextFile(input, evident == null ? declaredEncoding(input.name(), head) : evident, false);
        } catch (IOException e) {
            input.close();
            throw input.unreadable(e);
        } catch (Refusal e) {
            input.close();
            throw e;
        }
    }

    private static Kind kind(String file, String head) {
        // An empty file is a valid empty graph only in GraphSON. Otherwise it is probably left by a failed export.
        if (head.isEmpty() && !file.matches("(?is).*\\.(json|graphson)(\\.gz)?")) {
            throw new Refusal(file + " is empty");
        }
        if (head.startsWith("<")) {
            return Kind.XML;
        }
        Set<String> fields = PlainJson.firstFields(head).keySet();
        if (fields.stream().anyMatch(NodeLinkReader.MARKS::contains)
                || (fields.contains("edges") && !fields.contains("vertices"))) {
            return Kind.NODE_LINK;
        }
        if (head.isEmpty() || head.startsWith("{") || head.startsWith("[")) {
            return HISTORY.matcher(head).lookingAt() ? Kind.HISTORY : Kind.GRAPHSON;
        }
        throw new Refusal(
                file + " starts with " + Words.quote(head)
                        + ", and so is not GraphML, GEXF, GraphSON, node-link JSON or a TVA history; tables are read by --vertices and --edges");
    }

    private static Charset declaredEncoding(String file, String head) {
        Matcher declared = XML_ENCODING.matcher(head);
        try {
            // The declaration was readable as UTF-8, so the file cannot be UTF-16 or UTF-32, even if it says so.
            return declared.lookingAt() && !declared.group(1).matches("(?i)utf-?(16|32).*")
                    ? Charset.forName(declared.group(1))
                    : UTF_8;
        } catch (IllegalArgumentException e) {
            throw new Refusal(
                    file + " declares the unknown encoding " + Words.quote(declared.group(1))
                            + "; name the right one with --encoding",
                    e);
        }
    }

    /** Whether this is a TVA history, whose changes have their own times, rather than a snapshot. */
    public boolean isHistory() {
        return kind == Kind.HISTORY;
    }

    /** Replays a history into a batch. */
    public void replay(Batch batch, Tally tally, Consumer<String> replayWarnings) {
        catalog = new HistoryImport(new JsonFile(text), batch, tally, replayWarnings).run();
    }

    /** Creates the indexes and tags of a history that was replayed. Call it after the batch is committed. */
    public void defineCatalog(Store store, Consumer<String> catalogWarnings) {
        catalog.define(store, catalogWarnings);
    }

    /** Reads any file but a history, to be added to what a store holds. */
    public GraphContent read(Snapshot stored) {
        GraphContent content = new GraphContent(text.input().name(), options.label(), warnings);
        if (kind == Kind.GRAPHSON) {
            new GraphSonReader(new JsonFile(text), content).read();
        } else {
            if (kind == Kind.XML) {
                title = XmlDocument.read(text, options, content);
            } else {
                new NodeLinkReader(JsonFile.plain(text), options, content).read();
            }
            content.settleTextIds(stored);
        }
        if (content.size() == 0) {
            warnings.accept(text.input().name() + " has no vertices");
        }
        return content;
    }

    /** How the file is read, for the summary. */
    public String describe() {
        return text.input().name() + ": " + title + "; " + text.charset();
    }

    @Override
    public void close() throws IOException {
        text.input().close();
    }
}
