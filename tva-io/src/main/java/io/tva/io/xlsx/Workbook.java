package io.tva.io.xlsx;

import static java.util.Objects.requireNonNullElse;

import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.xml.XmlCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** What the sheets of a workbook share: their names, the text of their cells, and the formats of their numbers. */
final class Workbook {
    record Sheet(String name, String part, boolean isHidden) {}

    /** The most characters that a spreadsheet holds in a cell. */
    private static final int LONGEST_TEXT = 32_767;

    private static final int MOST_SHEETS = 1_000;
    private static final long MOST_SHARED_CHARACTERS = 500_000_000;
    private static final int MOST_SHARED_TEXTS = 20_000_000;
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private record Relation(String type, String part) {}

    private final Archive archive;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> sharedTexts = new ArrayList<>();
    private final List<NumberStyle> styles = new ArrayList<>();
    private boolean countsFrom1904;

    Workbook(Archive archive) {
        this.archive = archive;
        archive.guarded(() -> "", this::read);
    }

    private Workbook read() throws IOException, XMLStreamException {
        String main = requireNonNullElse(part(relations(""), "/officeDocument"), "xl/workbook.xml");
        if (!archive.has(main) || !main.endsWith(".xml")) {
            throw notXlsx();
        }
        Map<String, Relation> relations = relations(main);
        readSheets(main, relations);
        String texts = part(relations, "/sharedStrings");
        if (texts != null) {
            readSharedTexts(texts);
        }
        String formats = part(relations, "/styles");
        if (formats != null) {
            readStyles(formats);
        }
        return this;
    }

    private Refusal notXlsx() {
        return new Refusal(file() + " is a zip archive, but no xlsx workbook; unpack it, or save it as .xlsx or CSV");
    }

    /** The parts that one refers to, by id. The empty name stands for the archive itself. */
    private Map<String, Relation> relations(String of) throws IOException, XMLStreamException {
        String folder = of.substring(0, of.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + of.substring(folder.length()) + ".rels";
        Map<String, Relation> relations = new HashMap<>();
        if (archive.has(list)) {
            try (Archive.Part part = archive.open(list, "Opening")) {
                for (XmlCursor xml = part.xml(); xml.nextChild(); xml.skip()) {
                    String target = xml.required("Target");
                    String path = target.startsWith("/") ? target.substring(1) : folder + target;
                    relations.put(
                            xml.required("Id"),
                            new Relation(xml.required("Type"), path.replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "")));
                }
            }
        }
        return relations;
    }

    private static @Nullable String part(Map<String, Relation> relations, String type) {
        return relations.values().stream()
                .filter(relation -> relation.type().endsWith(type))
                .map(Relation::part)
                .findFirst()
                .orElse(null);
    }

    private void readSheets(String main, Map<String, Relation> relations) throws IOException, XMLStreamException {
        try (Archive.Part part = archive.open(main, "Opening")) {
            XmlCursor xml = part.xml();
            if (!xml.name().equals("workbook")) {
                throw notXlsx();
            }
            while (xml.nextChild()) {
                if (!xml.name().equals("sheets")) {
                    countsFrom1904 |= Set.of("1", "true").contains(requireNonNullElse(xml.attribute("date1904"), ""));
                    xml.skip();
                    continue;
                }
                for (; xml.nextChild(); xml.skip()) {
                    Relation relation = relations.get(xml.required("id"));
                    if (relation != null && relation.type().endsWith("/worksheet")) {
                        boolean isHidden = !requireNonNullElse(xml.attribute("state"), "visible")
                                .equals("visible");
                        sheets.add(new Sheet(xml.required("name"), relation.part(), isHidden));
                    }
                    checkLimit(sheets.size(), MOST_SHEETS, "sheet");
                }
            }
        }
    }

    private void readSharedTexts(String name) throws IOException, XMLStreamException {
        try (Archive.Part part = archive.open(name, "Opening")) {
            long characters = 0;
            for (XmlCursor xml = part.xml(); xml.nextChild(); ) {
                sharedTexts.add(richText(xml));
                characters += sharedTexts.get(sharedTexts.size() - 1).length();
                checkLimit(characters, MOST_SHARED_CHARACTERS, "character");
                checkLimit(sharedTexts.size(), MOST_SHARED_TEXTS, "different text");
            }
            // Reading to the end checks the part's checksum.
            part.xml().nextChild();
        }
    }

    private static void checkLimit(long count, long limit, String unit) {
        if (count > limit) {
            throw new IllegalArgumentException("the workbook is over the limit of " + Words.count(limit, unit));
        }
    }

    /** The text of the current element, joined from its runs. Phonetic guides are not part of it. */
    static String richText(XmlCursor xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        while (xml.nextChild()) {
            switch (xml.name()) {
                case "t" -> text.append(unescape(xml.leadingText()));
                case "r" -> text.append(richText(xml));
                default -> xml.skip();
            }
            if (text.length() > LONGEST_TEXT) {
                throw new IllegalArgumentException(
                        "a cell is over the limit of " + Words.count(LONGEST_TEXT, "character"));
            }
        }
        return text.toString();
    }

    /** A workbook writes a character that XML cannot hold, or would change, as {@code _x000D_}. */
    static String unescape(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : text;
    }

    private void readStyles(String name) throws IOException, XMLStreamException {
        Map<String, NumberStyle> custom = new HashMap<>();
        List<String> formatIds = new ArrayList<>();
        try (Archive.Part part = archive.open(name, "Opening")) {
            for (XmlCursor xml = part.xml(); xml.nextChild(); ) {
                String list = xml.name();
                for (; xml.nextChild(); xml.skip()) {
                    if (list.equals("numFmts")) {
                        custom.put(xml.required("numFmtId"), NumberStyle.ofCode(xml.required("formatCode")));
                    } else if (list.equals("cellXfs")) {
                        formatIds.add(requireNonNullElse(xml.attribute("numFmtId"), "0"));
                    }
                }
            }
        }
        formatIds.forEach(id -> styles.add(custom.computeIfAbsent(id, NumberStyle::builtIn)));
    }

    String file() {
        return archive.name();
    }

    Archive archive() {
        return archive;
    }

    List<Sheet> sheets() {
        return sheets;
    }

    boolean countsFrom1904() {
        return countsFrom1904;
    }

    String sharedText(int index) {
        if (index >= sharedTexts.size()) {
            throw new IllegalArgumentException("a cell's text is missing from the workbook; save it again");
        }
        return sharedTexts.get(index);
    }

    NumberStyle style(int index) {
        return index < styles.size() ? styles.get(index) : NumberStyle.PLAIN;
    }
}
