package io.tva.io.importer;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;

/** Seeded files of edges and vertices, in many spellings. Most suit the fast paths, and some have what those must leave. */
final class RandomTables {
    private static final long FIRST_SECOND = 1_600_000_000;

    private final Random random;
    private final Path folder;
    private final ImportOptions options = new ImportOptions();
    private final ImportOptions late = new ImportOptions();
    private final int idStyle;
    private final int vertices;
    private final int seconds;
    private int timeStyle;

    RandomTables(long seed, Path folder) throws IOException {
        this.random = new Random(seed * 7919 + 1);
        this.folder = folder;
        idStyle = random.nextInt(4);
        vertices = 3 + random.nextInt(150);
        seconds = random.nextBoolean() ? 40 : 20_000_000;
        options.untimed = "2020-01-01";
        options.skipBadRows = oneIn(3);
        options.zone = oneIn(6) ? ZoneId.of("Europe/London") : ZoneOffset.UTC;
        options.emptyCells = oneIn(3) ? ImportOptions.EmptyCells.KEEP : ImportOptions.EmptyCells.REMOVE;
        if (oneIn(3)) {
            options.vertices.add(vertexFile());
        }
        boolean ownIds = oneIn(5);
        for (int file = oneIn(4) ? 2 : 1; file > 0; file--) {
            options.edges.add(edgeFile(file, ownIds));
        }
        String rows = "id,time,v0\n" + id(0) + ",2019-01-01,5\n" + id(1) + "," + (FIRST_SECOND + 2) + ",6\n";
        late.vertices.add(new ImportOptions.File(
                Files.writeString(folder.resolve("late.csv"), rows).toString(), null));
    }

    ImportOptions options() {
        return options;
    }

    /** A second import, of rows that are earlier than the first one's. */
    ImportOptions lateOptions() {
        return late;
    }

    private ImportOptions.File vertexFile() throws IOException {
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        boolean repeats = oneIn(5);
        columns.put("id", row -> id(repeats ? row / 2 : row));
        if (random.nextBoolean()) {
            boolean mayBeTooLate = oneIn(5);
            timeStyle = random.nextInt(8);
            columns.put("time", row -> time(mayBeTooLate ? random.nextInt(3) : -1 - random.nextInt(20)));
        }
        return write("v", columns, vertices - random.nextInt(3), oneIn(3));
    }

    private ImportOptions.File edgeFile(int file, boolean ownIds) throws IOException {
        int rows = oneIn(4) ? 50 : 600 + random.nextInt(400);
        int[] starts = random.ints(rows, 0, seconds).toArray();
        timeStyle = random.nextInt(8);
        Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
        columns.put("src", row -> id(random.nextInt(1 + random.nextInt(vertices))));
        columns.put("dst", row -> id(random.nextInt(vertices)));
        if (ownIds) {
            boolean repeats = oneIn(4);
            columns.put("id", row -> id(file * 1000 + (repeats && row == rows - 7 ? 0 : row)));
        }
        if (!oneIn(8)) {
            columns.put("time", row -> time(starts[row]));
        }
        if (oneIn(3)) {
            int shortest = oneIn(5) ? 0 : 2;
            columns.put("end", row -> oneIn(3) ? "" : time(starts[row] + shortest + random.nextInt(30)));
        }
        return write("e" + file, columns, rows, !ownIds || oneIn(3));
    }

    private ImportOptions.File write(String name, Map<String, IntFunction<String>> columns, int rows, boolean hasGaps)
            throws IOException {
        if (oneIn(3)) {
            columns.put("label", row -> List.of("b", "a", "", "c").get(random.nextInt(4)));
        }
        for (int left = random.nextInt(4); left > 0; left--) {
            int style = random.nextInt(9);
            boolean gaps = hasGaps && random.nextBoolean();
            String key = name.charAt(0) + "" + (left - 1) + (style == 0 ? ":int" : "");
            columns.put(key, row -> gaps && oneIn(3) ? "" : value(style));
        }
        List<String> order = new ArrayList<>(columns.keySet());
        Collections.shuffle(order, random);
        String separator = List.of(",", ",", "\t", "|").get(random.nextInt(4));
        String newline = oneIn(4) ? "\r\n" : "\n";
        boolean quotesAll = oneIn(6);
        int spoiled = oneIn(6) ? rows - 5 : -1;
        StringBuilder text =
                new StringBuilder(oneIn(5) ? "# made up" + newline : "").append(String.join(separator, order));
        for (int row = 0; row < rows; row++) {
            List<String> cells = new ArrayList<>();
            for (String column : order) {
                String cell = columns.get(column).apply(row);
                cells.add(quotesAll || cell.contains(",") ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
            }
            if (row == spoiled) {
                List<String> odd = List.of("", "oops", "12345678901234567", "1.234", "'=1", "2020-02-30T00:00:00");
                cells.set(random.nextInt(cells.size()), odd.get(random.nextInt(odd.size())));
            }
            text.append(newline).append(String.join(separator, cells));
        }
        Path file = Files.writeString(folder.resolve(name + ".csv"), text + newline.repeat(random.nextInt(3)));
        return new ImportOptions.File(file.toString(), oneIn(3) ? name : null);
    }

    private String id(int number) {
        return switch (idStyle) {
            case 0 -> "user é" + number;
            case 1 -> Long.toString((number - 20) * 1_000_000_007L);
            default -> Integer.toString(number);
        };
    }

    private String time(int offset) {
        long second = FIRST_SECOND + offset;
        return switch (timeStyle) {
            case 0 -> Long.toString(second);
            case 1 -> second + "." + random.nextInt(1000);
            case 2 -> Long.toString(second * 1_000_000_000 + random.nextInt(3000));
            case 3 ->
                Instant.ofEpochSecond(second, random.nextInt(3) * 250_000L).toString();
            case 4 -> Instant.ofEpochSecond(second).toString().replace('T', ' ').replace("Z", "");
            default -> Long.toString(second * 1000);
        };
    }

    private String value(int style) {
        return switch (style) {
            case 0, 1 -> Integer.toString(random.nextInt(2000) - 500);
            case 2 -> Long.toString(random.nextLong() >> random.nextInt(64));
            case 3 -> BigDecimal.valueOf(random.nextInt(), random.nextInt(7)).toPlainString();
            case 4 -> Double.toString(random.nextGaussian() * 1e-3);
            case 5 -> List.of("red", "green, \"pale\"", " blue ", "grün").get(random.nextInt(4));
            case 6 -> Boolean.toString(random.nextBoolean());
            case 7 -> Instant.ofEpochSecond(random.nextInt()).toString();
            default -> "note " + random.nextInt();
        };
    }

    private boolean oneIn(int cases) {
        return random.nextInt(cases) == 0;
    }
}
