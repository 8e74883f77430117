package io.tva.io.importer;

import io.tva.io.report.Words;
import io.tva.io.value.Formulas;
import io.tva.io.value.ValueType;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column as its header describes it.
 *
 * @param written its name in the header, without a type; empty if it has none
 * @param name the same, made unique
 * @param isList whether its cells hold several values with semicolons between them, as {@code name:type[]} says
 * @param isProperty whether it has a cardinality, as in {@code time:long(single)}, and so takes no role by its name
 */
record Column(
        int index, String written, String name, @Nullable ValueType declared, boolean isList, boolean isProperty) {
    private static final Pattern TYPED =
            Pattern.compile("(.*):\\s*(\\w+)(\\((?i:single|set)\\))?(\\[])?", Pattern.DOTALL);
    private static final Pattern WORD_BREAKS = Pattern.compile("[\\s_-]");

    static List<Column> parse(List<String> header, Map<String, ValueType> types) {
        List<Column> columns = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (String cell : header) {
            String written = Normalizer.normalize(Formulas.unescape(cell.strip()), Normalizer.Form.NFC);
            Matcher typed = TYPED.matcher(written);
            ValueType declared = typed.matches() ? ValueType.named(typed.group(2)) : null;
            boolean isList = declared != null && typed.group(4) != null;
            boolean isProperty = declared != null && typed.group(3) != null;
            written = declared == null ? written : typed.group(1).strip();
            String stem = written.isEmpty() ? "column" + (columns.size() + 1) : written;
            String name = stem;
            for (int copy = 2; !taken.add(name); copy++) {
                name = stem + "_" + copy;
            }
            for (Map.Entry<String, ValueType> type : types.entrySet()) {
                declared = fold(type.getKey()).equals(fold(name)) ? type.getValue() : declared;
            }
            columns.add(new Column(columns.size(), written, name, declared, isList, isProperty));
        }
        return columns;
    }

    /** Normalises a column name for matching, by lowering its case and removing the separators between its words. */
    static String fold(String name) {
        return WORD_BREAKS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    boolean isCalled(String other) {
        return fold(name).equals(fold(other));
    }

    boolean isLeftOut() {
        return written.equals("-") && declared == null;
    }

    /** A message about this column, with its name put into any option that the message suggests. */
    String about(String problem) {
        return "column " + Words.quote(name) + ": "
                + problem.replace("--type COLUMN=", "--type " + Words.forShell(Words.printable(name)) + "=");
    }
}
