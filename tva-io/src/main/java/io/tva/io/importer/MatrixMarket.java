package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.Layout;
import io.tva.io.table.Separator;
import io.tva.io.table.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A sparse matrix in MatrixMarket's coordinate format. Each entry is an edge from its row to its column. */
final class MatrixMarket {
    /** Some collections write the banner with one percent sign. */
    private static final Pattern BANNER = Pattern.compile("(?i)\\s*%+\\s*MatrixMarket\\b(.*)");

    private static final Pattern SIZE = Pattern.compile("\\s*(\\d{1,18})\\s+(\\d{1,18})\\s+(\\d{1,18})\\s*");
    private static final int LONGEST_BANNER = 1024;
    private static final int LONGEST_COMMENTS = 2_000_000;

    private MatrixMarket() {}

    /** The matrix as a table, or null if the text does not start with the format's banner. */
    static @Nullable Table open(TableOpener opener, TextFile text) throws IOException {
        Matcher banner =
                BANNER.matcher(text.head(LONGEST_BANNER).lines().findFirst().orElse(""));
        if (!banner.matches() || opener.options().skipLines > 0) {
            return null;
        }
        String name = text.input().name();
        List<String> kind =
                List.of(banner.group(1).strip().toLowerCase(Locale.ROOT).split("\\s+"));
        if (opener.file().kind() != ElementKind.EDGE || !kind.contains("coordinate")) {
            throw Refusal.at(name, 1, "a MatrixMarket file is read by --edges, and must be in coordinate format", null);
        }
        BufferedReader lines = new BufferedReader(new StringReader(text.head(LONGEST_COMMENTS)));
        int number = 1;
        String line = lines.readLine();
        for (; line != null && (line.isBlank() || line.strip().startsWith("%")); number++) {
            line = lines.readLine();
        }
        Matcher size = SIZE.matcher(line == null ? "" : line);
        if (!size.matches()) {
            throw Refusal.at(name, number, "the numbers of rows, columns and entries should be here", null);
        }
        if (kind.stream().anyMatch(word -> word.endsWith("symmetric") || word.equals("hermitian"))) {
            opener.warnings()
                    .accept(name + " is symmetric, so its edges are undirected; each is stored once, as it is"
                            + " listed, so traverse them with both()");
        }
        if (!size.group(1).equals(size.group(2)) && !opener.options().idSpaces) {
            opener.warnings()
                    .accept(name + " has " + Words.count(Long.parseLong(size.group(1)), "row") + " and "
                            + Words.count(Long.parseLong(size.group(2)), "column")
                            + ", which are read as the same vertices;"
                            + " to keep them apart, pass --id-spaces --src-space row --dst-space column");
        }
        List<String> listed = TableOpener.listedColumns(ElementKind.EDGE, opener.options());
        Layout layout = new Layout(Separator.SPACE, number, false, listed == null ? names(kind) : listed);
        Origin origin = new Origin(text.input(), text, null, layout, Long.parseLong(size.group(3)));
        return new Table(opener.file(), opener.options(), origin, layout.names(), null);
    }

    private static List<String> names(List<String> kind) {
        if (kind.contains("pattern")) {
            return List.of("src", "dst");
        }
        if (kind.contains("complex")) {
            return List.of("src", "dst", "real:double", "imaginary:double");
        }
        return List.of("src", "dst", kind.contains("integer") ? "weight:long" : "weight:double");
    }
}
