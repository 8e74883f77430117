package io.tva.io.history;

import io.tva.engine.read.ElementKind;
import io.tva.io.report.Words;
import java.util.ArrayList;
import java.util.List;

/** What an import wrote. */
public final class Tally {
    private long rows;
    private long verticesCreated;
    private long edgesCreated;
    private long variablesCreated;
    long endpointsCreated;
    String firstEndpointCreated = "";
    private long updates;
    long propertiesRemoved;
    private long ends;
    private long versions;
    private long firstTime;
    long lastTime;
    long known;
    long late;
    long gaps;
    String firstGap = "";
    long edgesLostInGaps;
    long edgesLeftEnded;
    long startedBeforeTheirValues;

    Tally copy() {
        Tally copy = new Tally();
        copy.resetTo(this);
        return copy;
    }

    void resetTo(Tally other) {
        rows = other.rows;
        verticesCreated = other.verticesCreated;
        edgesCreated = other.edgesCreated;
        variablesCreated = other.variablesCreated;
        endpointsCreated = other.endpointsCreated;
        firstEndpointCreated = other.firstEndpointCreated;
        updates = other.updates;
        propertiesRemoved = other.propertiesRemoved;
        ends = other.ends;
        versions = other.versions;
        firstTime = other.firstTime;
        lastTime = other.lastTime;
        known = other.known;
        late = other.late;
        gaps = other.gaps;
        firstGap = other.firstGap;
        edgesLostInGaps = other.edgesLostInGaps;
        edgesLeftEnded = other.edgesLeftEnded;
        startedBeforeTheirValues = other.startedBeforeTheirValues;
    }

    public void countRow(long time) {
        firstTime = rows++ == 0 ? time : firstTime;
        lastTime = time;
    }

    public void countCreation(ElementKind kind) {
        switch (kind) {
            case VERTEX -> verticesCreated++;
            case EDGE -> edgesCreated++;
            case VARIABLE -> variablesCreated++;
        }
    }

    /** Counts, in an empty tally, rows that each made a new element. */
    public void countAdditions(long vertexRows, long endpoints, String firstEndpoint, long edgeRows) {
        rows = vertexRows + edgeRows;
        verticesCreated = vertexRows + endpoints;
        edgesCreated = edgeRows;
        endpointsCreated = endpoints;
        firstEndpointCreated = firstEndpoint;
    }

    /** Counts the history that those rows made. */
    public void countVersions(long allVersions, long allEnds, long first, long last) {
        versions = allVersions;
        ends = allEnds;
        firstTime = first;
        lastTime = last;
    }

    public void countUpdate() {
        updates++;
    }

    public void countEnd() {
        ends++;
    }

    /** Counts a commit by the version that it returned, which is 0 if it changed nothing. */
    public void countCommit(long version) {
        versions += version == 0 ? 0 : 1;
    }

    public long rows() {
        return rows;
    }

    public long verticesCreated() {
        return verticesCreated;
    }

    public long updates() {
        return updates;
    }

    public long ends() {
        return ends;
    }

    public long versions() {
        return versions;
    }

    public long edgesCreated() {
        return edgesCreated;
    }

    /** The number of vertices that were created because an edge named them and no vertex row did. */
    public long endpointsCreated() {
        return endpointsCreated;
    }

    /** The first of those, quoted, with where it was named. */
    public String firstEndpointCreated() {
        return firstEndpointCreated;
    }

    /** The number of properties that were removed because an updating row had an empty cell for them. */
    public long propertiesRemoved() {
        return propertiesRemoved;
    }

    /** The number of rows that were left out because the store already had them. */
    public long known() {
        return known;
    }

    /** The number of rows that were stored as corrections. */
    public long late() {
        return late;
    }

    /** The number of stored edges that had ended with a vertex whose life the import has prolonged. */
    public long edgesLeftEnded() {
        return edgesLeftEnded;
    }

    /** The number of stored vertices that a late edge has made start before they have their first properties. */
    public long startedBeforeTheirValues() {
        return startedBeforeTheirValues;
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
        if (variablesCreated > 0) {
            parts.add(Words.count(variablesCreated, "variable"));
        }
        if (updates > 0) {
            parts.add(Words.count(updates, "update"));
        }
        if (ends > 0) {
            parts.add(Words.count(ends, "end"));
        }
        String last = parts.remove(parts.size() - 1);
        return String.join(", ", parts) + " and " + last + " in " + Words.count(versions, "version")
                + (late == 0 ? "" : ", with " + Words.count(late, "late row"))
                + (known == 0 ? "" : "; skipped " + Words.count(known, "known row"));
    }
}
