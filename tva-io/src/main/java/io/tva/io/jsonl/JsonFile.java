package io.tva.io.jsonl;

import static java.util.Objects.requireNonNull;

import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.TextFile;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import org.apache.tinkerpop.shaded.jackson.core.JsonFactory;
import org.apache.tinkerpop.shaded.jackson.core.JsonParser;
import org.apache.tinkerpop.shaded.jackson.core.JsonProcessingException;
import org.apache.tinkerpop.shaded.jackson.core.JsonToken;
import org.apache.tinkerpop.shaded.jackson.core.StreamReadConstraints;
import org.apache.tinkerpop.shaded.jackson.core.StreamReadFeature;
import org.apache.tinkerpop.shaded.jackson.core.io.JsonEOFException;
import org.apache.tinkerpop.shaded.jackson.core.json.JsonReadFeature;
import org.jspecify.annotations.Nullable;

/** A file of JSON values, one after another. Any error in reading it becomes a {@link Refusal} that names the line. */
public final class JsonFile implements Closeable {
    /** Long enough for the largest value that a store takes, encoded as Base64. */
    private static final int LONGEST_TEXT = 100_000_000;

    private static final int DEEPEST = 300;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(LONGEST_TEXT)
                    .maxNumberLength(Scalar.MOST_DIGITS)
                    .maxNestingDepth(DEEPEST)
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    /** Python writes NaN and Infinity bare. */
    private static final JsonFactory PLAIN_FACTORY =
            FACTORY.rebuild().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

    /** The most characters in a row, a node or a link, with the space before it. */
    private static final int LONGEST_PLAIN_VALUE = 8_000_000;

    /** A step of reading, which throws {@link IllegalArgumentException} to refuse the current value. */
    interface Step<T> {
        T run() throws IOException;
    }

    /** Reads values from a parser that stands at the start of the first. */
    public interface Reading {
        void readFrom(JsonParser parser) throws IOException;
    }

    private final TextFile text;
    private @Nullable JsonParser parser;
    private long line = 1;

    private final boolean isPlain;
    private long characters;

    /** For a history or GraphSON. */
    public JsonFile(TextFile text) {
        this(text, false);
    }

    private JsonFile(TextFile text, boolean isPlain) {
        this.text = text;
        this.isPlain = isPlain;
    }

    /** For other programs' JSON, whose values {@link PlainJson} reads. */
    public static JsonFile plain(TextFile text) {
        return new JsonFile(text, true);
    }

    public String name() {
        return text.input().name();
    }

    /** The line on which the current value starts. */
    public long line() {
        return line;
    }

    /** Moves to the start of the next value, at the top or in a list; false if there is none. */
    public boolean nextValue() throws IOException {
        characters = 0;
        JsonToken token = requireNonNull(parser).nextToken();
        if (token == null || token == JsonToken.END_ARRAY) {
            return false;
        }
        line = parser.currentTokenLocation().getLineNr();
        return true;
    }

    /** Runs {@code reading} unless the file is empty. It throws {@link IllegalArgumentException} to refuse the current value. */
    public void read(Reading reading) {
        guarded(() -> {
            try (this) {
                JsonParser opened = open("Reading");
                if (nextValue()) {
                    reading.readFrom(opened);
                }
                return opened;
            }
        });
    }

    /** Starts to read, before the first value. The caller closes this file. */
    JsonParser open(String activity) throws IOException {
        Reader reader = text.open(activity);
        parser = isPlain ? PLAIN_FACTORY.createParser(limited(reader)) : FACTORY.createParser(reader);
        return parser;
    }

    private Reader limited(Reader reader) {
        return new FilterReader(reader) {
            @Override
            public int read(char[] into, int at, int length) throws IOException {
                int count = super.read(into, at, length);
                characters += count;
                if (characters > LONGEST_PLAIN_VALUE) {
                    throw new IllegalArgumentException("a row, node or link is over the limit of "
                            + Words.count(LONGEST_PLAIN_VALUE, "character"));
                }
                return count;
            }
        };
    }

    @Override
    public void close() throws IOException {
        if (parser != null) {
            parser.close();
        }
    }

    <T> T guarded(Step<T> step) {
        try {
            return step.run();
        } catch (JsonProcessingException e) {
            throw refusal(e);
        } catch (IllegalArgumentException e) {
            throw Refusal.at(name(), line, String.valueOf(e.getMessage()), e);
        } catch (IOException e) {
            throw text.input().unreadable(e);
        }
    }

    // TinkerPop's mapper wraps whatever goes wrong, once for each object around it.
    private Refusal refusal(JsonProcessingException failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof JsonEOFException) {
            return Refusal.at(name(), line, "the file is cut short", failure);
        }
        if (cause instanceof JsonProcessingException json) {
            long at = json.getLocation() == null
                    ? line
                    : Math.max(line, json.getLocation().getLineNr());
            String problem = json.getOriginalMessage()
                    .replaceFirst("(?s) \\((for|start marker)[^(]*\\[Source.*", "")
                    .replaceFirst(
                            ": enable `.*NON_NUMERIC.*",
                            "; write it as {\"Double\":\"NaN\"} in a history, or as a g:Double's text in GraphSON");
            return Refusal.at(name(), at, Words.printable(problem), failure);
        }
        return cause instanceof IOException unreadable
                ? text.input().unreadable(unreadable)
                : Refusal.at(name(), line, Words.printable(String.valueOf(cause.getMessage())), failure);
    }
}
