package io.tva.io.xml;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;
import javax.xml.transform.TransformerConfigurationException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/** Writes an XML document whose elements are all in one namespace. */
public final class XmlWriter {
    /** Matches a character that XML cannot hold, even escaped. */
    public static final Pattern FORBIDDEN =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{d7ff}\\x{e000}-\\x{fffd}\\x{10000}-\\x{10ffff}]");

    private final OutputStream out;
    private final String namespace;
    private final Deque<String> open = new ArrayDeque<>();
    // Unlike the JDK's StAX writer, this one escapes the line breaks and tabs that a parser would otherwise change.
    private final TransformerHandler xml;

    public XmlWriter(OutputStream out, String namespace) throws IOException {
        this.out = out;
        this.namespace = namespace;
        try {
            xml = ((SAXTransformerFactory) TransformerFactory.newDefaultInstance()).newTransformerHandler();
        } catch (TransformerConfigurationException e) {
            throw new IllegalStateException(e);
        }
        xml.setResult(new StreamResult(out));
        emit(xml::startDocument);
    }

    /** Opens an element. An attribute whose value is null is left out. */
    public XmlWriter start(String tag, @Nullable String... namesAndValues) throws IOException {
        AttributesImpl attributes = new AttributesImpl();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            if (namesAndValues[i + 1] != null) {
                attributes.addAttribute("", namesAndValues[i], namesAndValues[i], "CDATA", namesAndValues[i + 1]);
            }
        }
        open.push(tag);
        return emit(() -> xml.startElement(namespace, tag, tag, attributes));
    }

    /** Closes the innermost element. */
    public XmlWriter end() throws IOException {
        String tag = open.pop();
        return emit(() -> xml.endElement(namespace, tag, tag));
    }

    public XmlWriter text(String text) throws IOException {
        return emit(() -> xml.characters(text.toCharArray(), 0, text.length()));
    }

    public XmlWriter newLine() throws IOException {
        return text("\n");
    }

    /** Closes the root element, and leaves the stream open. */
    public void finish() throws IOException {
        end().emit(xml::endDocument);
        out.write('\n');
    }

    private interface Step {
        void run() throws SAXException;
    }

    private XmlWriter emit(Step step) throws IOException {
        try {
            step.run();
            return this;
        } catch (SAXException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
    }
}
