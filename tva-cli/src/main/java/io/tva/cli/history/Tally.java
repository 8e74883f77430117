package io.tva.cli.history;

import io.tva.cli.report.Words;
import java.util.ArrayList;
import java.util.List;

/** What an import wrote. */
public final class Tally {
    long rows;
    long verticesCreated;
    long edgesCreated;
    long endpointsCreated;
    String firstEndpointCreated = "";
    long updates;
    long propertiesRemoved;
    long ends;
    long versions;
    long firstTime;
    long lastTime;

    public long rows() {
        return rows;
    }

    public long edgesCreated() {
        return edgesCreated;
    }

    /** The vertices that only an edge named. */
    public long endpointsCreated() {
        return endpointsCreated;
    }

    /** The first of those, quoted, with where it was named. */
    public String firstEndpointCreated() {
        return firstEndpointCreated;
    }

    /** The properties that an update removed by having no value for them. */
    public long propertiesRemoved() {
        return propertiesRemoved;
    }

    public long firstTime() {
        return firstTime;
    }

    public long lastTime() {
        return lastTime;
    }

    public String describe() {
        List<String> parts = new ArrayList<>();
        parts.add(Words.count(verticesCreated, "vertex", "vertices"));
        parts.add(Words.count(edgesCreated, "edge"));
        if (updates > 0) {
            parts.add(Words.count(updates, "update"));
        }
        if (ends > 0) {
            parts.add(Words.count(ends, "end"));
        }
        String last = parts.remove(parts.size() - 1);
        return String.join(", ", parts) + " and " + last + " in " + Words.count(versions, "version");
    }
}
