package io.tva.io.export;

import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.xml.XmlWriter;
import java.util.regex.Matcher;

/** Makes names and values fit for XML, which forbids most control characters. */
final class XmlText {
    private XmlText() {}

    // A forbidden character is refused rather than replaced, since replacing it could make two names equal.
    static String name(Object name) {
        if (XmlWriter.FORBIDDEN.matcher(name.toString()).find()) {
            throw new Refusal("The id, label or key " + Words.quote(name)
                    + " has a character that XML forbids; export as GraphSON, or the history as .jsonl");
        }
        return name.toString();
    }

    static String value(String text, FlatGraph.Item item, String key, Losses losses) {
        Matcher forbidden = XmlWriter.FORBIDDEN.matcher(text);
        if (!forbidden.find()) {
            return text;
        }
        losses.add("characters that XML forbids are written as U+FFFD", item.kind(), item.id(), key);
        return forbidden.replaceAll("\ufffd");
    }
}
