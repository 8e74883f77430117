package io.tva.io.graphfile;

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
final class XmlCursor {
    /** The most characters in one tag or text node. Text of this length always fits in a property value. */
    private static final int LONGEST_PIECE = 16_000_000;

    private static final int DEEPEST = 300;

    private final XMLStreamReader xml;
    private int depth;
    private long piece;

    XmlCursor(Reader text) throws XMLStreamException {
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
                if (piece > LONGEST_PIECE) {
                    throw new IllegalArgumentException(
                            "a tag or text is over the limit of " + Words.count(LONGEST_PIECE, "character"));
                }
                return count;
            }
        });
    }

    /** Moves to the next child of the current element, or past that element's end. */
    boolean nextChild() throws XMLStreamException {
        for (int event = next(); event != XMLStreamConstants.START_ELEMENT; event = next()) {
            if (event == XMLStreamConstants.END_ELEMENT || event == XMLStreamConstants.END_DOCUMENT) {
                return false;
            }
        }
        return true;
    }

    /** Moves past the end of the current element, and returns its text; null if it has elements inside. */
    @Nullable
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean plain = true;
        for (int own = depth; depth >= own; ) {
            int event = next();
            plain &= event != XMLStreamConstants.START_ELEMENT;
            if (plain && event == XMLStreamConstants.CHARACTERS) {
                text.append(xml.getText());
            }
        }
        return plain ? text.toString() : null;
    }

    String name() {
        return xml.getLocalName();
    }

    @Nullable
    String attribute(String name) {
        return xml.getAttributeValue(null, name);
    }

    String required(String name) {
        String value = attribute(name);
        if (value == null) {
            throw new IllegalArgumentException("<" + name() + "> needs the attribute " + name);
        }
        return value;
    }

    List<String> attributeNames() {
        return IntStream.range(0, xml.getAttributeCount())
                .mapToObj(xml::getAttributeLocalName)
                .toList();
    }

    long line() {
        return Math.max(1, xml.getLocation().getLineNumber());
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
