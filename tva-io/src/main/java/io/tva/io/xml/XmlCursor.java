package io.tva.io.xml;

import io.tva.io.report.Words;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * Walks the elements of an XML file. It refuses a DOCTYPE, so it never reads another file or expands a custom entity.
 */
public class XmlCursor {
    /** The most characters in one tag or text node. Text of this length always fits in a property value. */
    private static final int LONGEST_PIECE = 16_000_000;

    private static final int DEEPEST = 300;

    private final XMLStreamReader xml;
    private int depth;
    private long piece;
    private long line = 1;

    public XmlCursor(Reader text) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        // Newer JDKs count even &amp; towards these limits. Lifting them is safe, since without a DOCTYPE no entity can
        // expand.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        xml = factory.createXMLStreamReader(new FilterReader(text) {
            @Override
            public int read(char[] into, int at, int length) throws IOException {
                int count = super.read(into, at, length);
                piece += count;
                checkLength(piece);
                return count;
            }
        });
    }

    /** Moves to the next child of the current element, or past that element's end. */
    public boolean nextChild() throws XMLStreamException {
        int event = next();
        while (event != XMLStreamConstants.START_ELEMENT
                && event != XMLStreamConstants.END_ELEMENT
                && event != XMLStreamConstants.END_DOCUMENT) {
            event = next();
        }
        line = Math.max(line, xml.getLocation().getLineNumber());
        return event == XMLStreamConstants.START_ELEMENT;
    }

    /** Moves past the end of the current element, and returns its text; null if it has elements inside. */
    public @Nullable String text() throws XMLStreamException {
        return textOr(this::skip);
    }

    /** Moves past the end of the current element, and returns the text before its first child. */
    public String leadingText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        readText(text, this::skip);
        return text.toString();
    }

    /**
     * Moves past the end of the current element, and returns its text. If it has elements inside, it returns null instead,
     * and stands at each of them for {@code children} to read it.
     */
    public @Nullable String textOr(Children children) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        return readText(text, children) ? text.toString() : null;
    }

    /** Reads the element at which the cursor stands, to its end. */
    public interface Children {
        void read() throws XMLStreamException;
    }

    /** Moves past the end of the current element. */
    public void skip() throws XMLStreamException {
        for (int own = depth; depth >= own; ) {
            next();
        }
    }

    /** Returns whether the element has no elements inside. */
    private boolean readText(StringBuilder text, Children children) throws XMLStreamException {
        boolean plain = true;
        for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                plain = false;
                children.read();
            } else if (plain && event == XMLStreamConstants.CHARACTERS) {
                text.append(xml.getText());
                checkLength(text.length());
            }
        }
        return plain;
    }

    private static void checkLength(long characters) {
        if (characters > LONGEST_PIECE) {
            throw new IllegalArgumentException(
                    "a tag or text is over the limit of " + Words.count(LONGEST_PIECE, "character"));
        }
    }

    /** What is wrong with XML that is not well-formed, without the parser's own account of where. */
    public static String problem(XMLStreamException failure) {
        String message = String.valueOf(failure.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
        return "this is not well-formed XML: " + Words.printable(message);
    }

    public String name() {
        return xml.getLocalName();
    }

    public @Nullable String attribute(String name) {
        return xml.getAttributeValue(null, name);
    }

    public String required(String name) {
        String value = attribute(name);
        if (value == null) {
            throw new IllegalArgumentException("<" + name() + "> needs the attribute " + name);
        }
        return value;
    }

    public List<String> attributeNames() {
        return IntStream.range(0, xml.getAttributeCount())
                .mapToObj(xml::getAttributeLocalName)
                .toList();
    }

    /** The line of the last tag that {@link #nextChild} stopped at. */
    public long line() {
        return line;
    }

    private int next() throws XMLStreamException {
        piece = 0;
        int event = xml.next();
        if (event == XMLStreamConstants.DTD) {
            throw new IllegalArgumentException(
                    "a DOCTYPE is not read, since it could pull in other files; remove it and its entities");
        }
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > DEEPEST) {
            throw new IllegalArgumentException("elements nest deeper than the limit of " + DEEPEST);
        }
        return event;
    }
}
