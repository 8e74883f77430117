package io.tva.io.graphfile;

import io.tva.io.xml.XmlCursor;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Finds the text that yEd shows on a node or an edge, within the XML of its drawing. */
final class Captions {
    private Captions() {}

    /** Reads the current element to its end, and returns the first caption in it, or null. */
    static @Nullable String within(XmlCursor xml) throws XMLStreamException {
        String caption;
        if (xml.name().matches("NodeLabel|EdgeLabel|Label\\.Text")) {
            caption = xml.leadingText();
        } else {
            // yEd Live has the text in Label.Text, or in this attribute.
            caption = xml.name().equals("Label") ? xml.attribute("Text") : null;
            while (xml.nextChild()) {
                String inner = within(xml);
                caption = caption == null ? inner : caption;
            }
        }
        return caption == null || caption.isBlank() ? null : caption.strip();
    }
}
