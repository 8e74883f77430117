package io.tva.bench.data;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import de.siegmar.fastcsv.reader.NamedCsvRecordHandler;
import io.tva.engine.read.ElementKind;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * The part of LDBC's Social Network Benchmark that its short reads touch, copied several times over, then updated.
 * Posts and comments share the label Message, and a friendship is an edge each way, as in LDBC's own SQL schema.
 */
public final class Snb {
    public static final String PERSON = "Person";
    public static final String MESSAGE = "Message";
    /** LDBC's id, which is unique only within a label and a copy. */
    public static final String ID = "ldbcId";

    private static final List<String> BROWSERS = List.of("Chrome", "Firefox", "Internet Explorer", "Opera", "Safari");
    private static final Set<String> NUMBERS = Set.of("birthday", "creationDate");

    private final Path folder;
    private final History history = new History();
    private final Map<String, List<NamedCsvRecord>> files = new HashMap<>();
    private final Map<String, Integer> byId = new HashMap<>();
    private final Map<String, IntList> byLabel = new HashMap<>();

    private Snb(Path folder) {
        this.folder = folder;
    }

    /** Half of the updates fall on a person's address or browser, and half on a message's content. */
    public static History generate(Path folder, int copies, int updates, long seed) {
        Snb snb = new Snb(folder);
        snb.addVertices("static/place", "Place", "name");
        for (int copy = 0; copy < copies; copy++) {
            snb.addCopy();
        }
        snb.update(updates, new SplittableRandom(seed));
        return snb.history;
    }

    private void addCopy() {
        addVertices(
                "dynamic/person",
                PERSON,
                "firstName",
                "lastName",
                "gender",
                "birthday",
                "creationDate",
                "locationIP",
                "browserUsed");
        addVertices("dynamic/post", MESSAGE, "creationDate", "content");
        addVertices("dynamic/comment", MESSAGE, "creationDate", "content");
        addVertices("dynamic/forum", "Forum", "title");
        addEdges("person", "knows", "person");
        addEdges("person", "isLocatedIn", "place");
        addEdges("post", "hasCreator", "person");
        addEdges("comment", "hasCreator", "person");
        addEdges("comment", "replyOf", "post");
        addEdges("comment", "replyOf", "comment");
        addEdges("forum", "containerOf", "post");
        addEdges("forum", "hasModerator", "person");
    }

    private void addVertices(String file, String label, String... keys) {
        String type = file.substring(file.indexOf('/') + 1);
        for (NamedCsvRecord row : rows(file)) {
            Map<String, Object> values = new HashMap<>(Map.of(ID, Long.valueOf(row.getField("id"))));
            for (String key : keys) {
                String text = key.equals("content") && row.getField(key).isEmpty()
                        ? row.getField("imageFile")
                        : row.getField(key);
                values.put(key, NUMBERS.contains(key) ? Long.valueOf(text) : text);
            }
            if (label.equals(MESSAGE)) {
                values.put("isPost", type.equals("post") ? 1 : 0);
            }
            int vertex = history.addVertex(label, Map.copyOf(values));
            byId.put(type + row.getField("id"), vertex);
            byLabel.computeIfAbsent(label, unused -> new IntArrayList()).add(vertex);
        }
    }

    private void addEdges(String from, String label, String to) {
        for (NamedCsvRecord row : rows("dynamic/" + from + "_" + label + "_" + to)) {
            int source = Objects.requireNonNull(byId.get(from + row.getField(0)), row::toString);
            int target = Objects.requireNonNull(byId.get(to + row.getField(1)), row::toString);
            if (label.equals("knows")) {
                Map<String, Object> since = Map.of("creationDate", Long.valueOf(row.getField(2)));
                history.addEdge(label, source, target, since);
                history.addEdge(label, target, source, since);
            } else {
                history.addEdge(label, source, target, Map.of());
            }
        }
    }

    private void update(int updates, SplittableRandom random) {
        IntList people = Objects.requireNonNull(byLabel.get(PERSON));
        IntList messages = Objects.requireNonNull(byLabel.get(MESSAGE));
        Draws person = new Draws(people.size(), random);
        Draws message = new Draws(messages.size(), random);
        for (int i = 0; i < updates; i++) {
            history.tick();
            if (i % 2 == 0) {
                history.set(
                        ElementKind.VERTEX,
                        messages.getInt(message.zipf()),
                        "content",
                        "Edited for the time number " + i);
            } else if (i % 4 == 1) {
                history.set(
                        ElementKind.VERTEX,
                        people.getInt(person.zipf()),
                        "locationIP",
                        "10." + (i >> 16) + "." + ((i >> 8) & 255) + "." + (i & 255));
            } else {
                int vertex = people.getInt(person.zipf());
                int old = BROWSERS.indexOf(
                        String.valueOf(history.vertices().last(vertex).values().get("browserUsed")));
                history.set(
                        ElementKind.VERTEX,
                        vertex,
                        "browserUsed",
                        BROWSERS.get((old + random.nextInt(1, BROWSERS.size())) % BROWSERS.size()));
            }
        }
    }

    private List<NamedCsvRecord> rows(String file) {
        return files.computeIfAbsent(file, name -> {
            // The files quote nothing, so a quotation mark in them is text.
            try (CsvReader<NamedCsvRecord> reader = CsvReader.builder()
                    .fieldSeparator('|')
                    .quoteCharacter('\0')
                    .build(
                            NamedCsvRecordHandler.of(header -> header.allowDuplicateHeaderFields(true)),
                            folder.resolve(name + "_0_0.csv"))) {
                return reader.stream().toList();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
