package io.tva.io.graphfile;

import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.TextFile;
import io.tva.io.xml.XmlCursor;
import java.io.IOException;
import java.io.Reader;
import java.util.Set;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;

/** A GraphML or GEXF file that is being read. Its warnings and errors name the line. */
final class XmlDocument extends XmlCursor {
    private final String file;
    private final GraphContent content;

    private XmlDocument(Reader text, String file, GraphContent content) throws XMLStreamException {
        super(text);
        this.file = file;
        this.content = content;
    }

    /** Reads the file as its root element says, and returns the name of the format. */
    static String read(TextFile file, GraphFile.Options options, GraphContent content) {
        String name = file.input().name();
        XmlDocument xml = null;
        try (Reader text = file.open("Reading")) {
            xml = new XmlDocument(text, name, content);
            String root = xml.nextChild() ? xml.name() : "";
            switch (root) {
                case "graphml" -> new GraphMlReader(xml, options, content).read();
                case "gexf" -> new GexfReader(xml, options, content).read();
                default ->
                    throw new IllegalArgumentException(
                            "this is XML, but not GraphML or GEXF, which start with <graphml> and <gexf>");
            }
            // Reads past the root element, so that the parser reports any trailing content.
            xml.nextChild();
            return root.equals("gexf") ? "GEXF" : "GraphML";
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException cause) {
                throw file.input().unreadable(cause);
            }
            throw Refusal.at(name, e.getLocation() == null ? 1 : e.getLocation().getLineNumber(), problem(e), e);
        } catch (IllegalArgumentException e) {
            throw Refusal.at(name, xml == null ? 1 : xml.line(), String.valueOf(e.getMessage()), e);
        } catch (IOException e) {
            throw file.input().unreadable(e);
        }
    }

    String file() {
        return file;
    }

    void warn(String warning) {
        content.warn(line(), warning);
    }

    /** Moves past the current element, with a warning. */
    void leaveOut() throws XMLStreamException {
        if (!name().equals("desc")) {
            warn("<" + Words.printable(name()) + "> is left out");
        }
        skip();
    }

    void leaveOutAttributesBut(Predicate<String> known) {
        for (String attribute : attributeNames()) {
            if (!known.test(attribute)) {
                warn("the attribute " + Words.quote(attribute) + " of <" + name() + "> is left out");
            }
        }
    }

    void refuseUnused(Set<String> labelKeys) {
        GraphContent.refuseUnusedLabelKeys(labelKeys, file);
    }
}
