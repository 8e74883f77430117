package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import io.tva.io.report.Refusal;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file to import.
 *
 * @param label the label of its rows that have no other
 */
record TableFile(String path, ElementKind kind, @Nullable String label, Shape shape) {
    /** What its rows stand for. */
    enum Shape {
        TABLE,
        /** A table whose columns may be foreign keys. */
        LDBC_TABLE,
        LDBC_STREAM,
        ADJACENCY
    }

    /** As in Person.csv and person_knows_person_0_0.csv. */
    private static final Pattern LDBC_NAME = Pattern.compile("(\\p{L}+)(?:_(\\p{L}+)_\\p{L}+)?(?:_\\d+_\\d+)?");

    /** Everything that the options name. */
    static List<TableFile> listedIn(ImportOptions options, Consumer<String> warnings) throws IOException {
        List<TableFile> files = new ArrayList<>();
        if (options.ldbc != null) {
            files.addAll(inLdbcFolder(options.ldbc, warnings));
        }
        for (ImportOptions.File file : options.vertices) {
            files.addAll(
                    of(file, ElementKind.VERTEX, options.label, Shape.TABLE).parts());
        }
        for (ImportOptions.File file : options.edges) {
            files.addAll(of(file, ElementKind.EDGE, options.label, Shape.TABLE).parts());
        }
        options.adjacency.forEach(file -> files.add(of(file, ElementKind.EDGE, options.label, Shape.ADJACENCY)));
        if (files.stream().filter(file -> file.path.equals("-")).count() > 1) {
            throw new Refusal("Standard input can be only one of the files");
        }
        return files;
    }

    private static TableFile of(ImportOptions.File file, ElementKind kind, @Nullable String defaultLabel, Shape shape) {
        return new TableFile(file.path(), kind, file.label() == null ? defaultLabel : file.label(), shape);
    }

    /** The files in a folder that Spark wrote a table to, or else just this one. */
    private List<TableFile> parts() throws IOException {
        if (path.equals("-") || !Files.isDirectory(Path.of(path))) {
            return List.of(this);
        }
        List<Path> entries;
        try (Stream<Path> listing = Files.list(Path.of(path))) {
            entries = listing.filter(entry -> !entry.getFileName().toString().matches("(?s)[_.].*"))
                    .sorted()
                    .toList();
        }
        if (entries.stream()
                .anyMatch(entry -> Files.isDirectory(entry)
                        && entry.getFileName().toString().contains("="))) {
            throw new Refusal(
                    path + " is partitioned by a column that is not in its files; write it without partitions,"
                            + " or name the files in it one by one");
        }
        boolean allParts = !entries.isEmpty()
                && entries.stream()
                        .allMatch(entry -> entry.getFileName().toString().startsWith("part-"));
        return allParts
                ? entries.stream()
                        .map(entry -> new TableFile(entry.toString(), kind, label, shape))
                        .toList()
                : List.of(this);
    }

    private static List<TableFile> inLdbcFolder(Path folder, Consumer<String> warnings) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new Refusal(folder + ": no such folder");
        }
        List<TableFile> files = new ArrayList<>();
        try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            for (Path path : tree.filter(Files::isRegularFile).sorted().toList()) {
                String name = path.getFileName().toString();
                String stem = name.replaceFirst("\\.csv(\\.gz)?$", "");
                if (stem.equals(name)) {
                    continue;
                }
                // Spark writes each table as a folder of parts.
                Matcher parts = LDBC_NAME.matcher(
                        stem.startsWith("part-")
                                ? path.getName(Math.max(0, path.getNameCount() - 2))
                                        .toString()
                                : stem);
                if (stem.matches("updateStream_\\d+_\\d+_(person|forum)")) {
                    files.add(new TableFile(path.toString(), ElementKind.VERTEX, null, Shape.LDBC_STREAM));
                } else if (!parts.matches()) {
                    warnings.accept(path + " is left out: it is not named like a table of vertices or edges");
                } else if (parts.group(2) == null) {
                    files.add(new TableFile(
                            path.toString(), ElementKind.VERTEX, ldbcLabel(parts.group(1)), Shape.LDBC_TABLE));
                } else {
                    files.add(new TableFile(path.toString(), ElementKind.EDGE, parts.group(2), Shape.TABLE));
                }
            }
        }
        if (files.isEmpty()) {
            throw new Refusal(folder + " has no files named like Person.csv or Person_knows_Person.csv");
        }
        return files;
    }

    // Older data sets have lower-case file names.
    private static String ldbcLabel(String name) {
        return name.equals("tagclass") ? "TagClass" : name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }
}
