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
 * @param cardinality as in {@code time:long(single)}; a column that has one takes no role by its name
 * @param field what a neo4j-admin header says that it is for
 */
record Column(
        int index,
        String written,
        String name,
        @Nullable ValueType declared,
        boolean isList,
        @Nullable Cardinality cardinality,
        @Nullable Neo4jField field) {
    enum Cardinality {
        SINGLE,
        SET,
        LIST
    }

    static final String LEFT_OUT = "-";

    private static final Pattern TYPED = Pattern.compile(
            "(.*?)(?<!\\\\):\\s*(\\w+)(\\[])?(?:\\(((?i:single|set|list))\\))?(\\[])?(\\{.*})?", Pattern.DOTALL);
    private static final Pattern WORD_BREAKS = Pattern.compile("[\\s_-]");
    private static final Pattern BETWEEN_WORDS =
            Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll}{2})");

    static List<Column> parse(List<String> header, Map<String, ValueType> types) {
        boolean neo4j = Neo4jField.marks(header);
        List<Column> columns = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (String cell : header) {
            String written = Normalizer.normalize(Formulas.unescape(cell.strip()), Normalizer.Form.NFC);
            Neo4jField field = neo4j ? Neo4jField.parse(written) : null;
            Matcher typed = TYPED.matcher(written);
            ValueType declared = null;
            if (field == null && typed.matches()) {
                declared = neo4j ? Neo4jField.type(typed.group(2)) : ValueType.named(typed.group(2));
            }
            boolean isList = declared != null && (typed.group(3) != null || typed.group(5) != null);
            Cardinality cardinality = declared == null || typed.group(4) == null
                    ? null
                    : Cardinality.valueOf(typed.group(4).toUpperCase(Locale.ROOT));
            if (field != null) {
                written = field.columnName();
            } else if (declared != null) {
                written = typed.group(1).strip().replace("\\:", ":");
            }
            String stem = written.isEmpty() ? "column" + (columns.size() + 1) : written;
            String name = stem;
            for (int copy = 2; !taken.add(name); copy++) {
                name = stem + "_" + copy;
            }
            for (Map.Entry<String, ValueType> type : types.entrySet()) {
                declared = fold(type.getKey()).equals(fold(name)) ? type.getValue() : declared;
            }
            columns.add(new Column(columns.size(), written, name, declared, isList, cardinality, field));
        }
        return columns;
    }

    /** Normalises a column name for matching, by lowering its case and removing the separators between its words. */
    static String fold(String name) {
        return WORD_BREAKS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** The words of its name in lower case: valid and to, for valid_to or ValidTo. */
    List<String> words() {
        return BETWEEN_WORDS
                .splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    boolean isCalled(String other) {
        return fold(name).equals(fold(other)) || (field != null && field.text().equals(other));
    }

    boolean isLeftOut() {
        return written.equals(LEFT_OUT) && declared == null;
    }

    boolean hasSeveralValues() {
        return cardinality == Cardinality.SET || cardinality == Cardinality.LIST;
    }

    /** Its name as an argument on a command line. */
    String forShell() {
        return Words.forShell(Words.printable(name));
    }

    /** A message about this column, with its name put into any option that the message suggests. */
    String about(String problem) {
        return "column " + Words.quote(name) + ": " + problem.replace("--type COLUMN=", "--type " + forShell() + "=");
    }

    /** The values in a cell that has semicolons between them. A semicolon within one has a backslash in front. */
    static List<String> items(String cell) {
        List<String> items = new ArrayList<>();
        for (int start = 0; start < cell.length(); ) {
            int end = cell.indexOf(';', start);
            while (end > 0 && cell.charAt(end - 1) == '\\') {
                end = cell.indexOf(';', end + 1);
            }
            end = end < 0 ? cell.length() : end;
            String item = cell.substring(start, end).strip();
            if (!item.isEmpty()) {
                items.add(item.replace("\\;", ";"));
            }
            start = end + 1;
        }
        return items;
    }
}
