package io.tva.engine.correction;

import io.tva.engine.error.ConflictException;
import io.tva.engine.error.CorrectionRefusedException;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Names;
import io.tva.engine.time.Micros;
import io.tva.engine.time.Versions;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Drops at one earlier time. They must end a life's story, so anything later in it refuses them. */
final class Drops {
    private final Draft draft;
    private final Names names;
    private final long time;
    private final long since;
    private @Nullable Obstacle first;

    private record Obstacle(Story dropped, Writes.Write write, String change) {}

    Drops(Draft draft, Names names, long time, long since) {
        this.draft = draft;
        this.names = names;
        this.time = time;
        this.since = since;
    }

    /** A transaction may not drop, unseen, an edge that another has added since it began. */
    void checkUnseenEdges(List<Story> lives, List<Story> detached, long read) {
        for (Story vertex : vertices(lives, detached)) {
            for (Story edge : draft.edges(vertex, read, draft.end(vertex))) {
                if (edge.life().startedBy() > since) {
                    throw new ConflictException(
                            "another transaction gave the dropped vertex " + draft.id(vertex) + " an edge");
                }
            }
        }
    }

    /** Ends some lives with their edges, and the edges of some vertices that stay. */
    void end(List<Story> lives, List<Story> detached, long written, long read) {
        lives.forEach(life -> findLaterWrite(life, life, read));
        for (Story vertex : vertices(lives, detached)) {
            for (Story edge : draft.edges(vertex, read, draft.end(vertex))) {
                if (edge.from() <= read) {
                    findLaterWrite(vertex, edge, read);
                } else if (!detached.contains(vertex)) {
                    note(
                            vertex,
                            new Writes.Write(edge.from(), edge.life().startedBy()),
                            name(edge) + " was added to it");
                }
            }
        }
        if (first != null) {
            throw refusal(first);
        }
        detached.forEach(vertex -> endEdges(vertex, written, read));
        for (Story life : lives) {
            boolean hasBriefEdge = life.life().kind() == ElementKind.VERTEX && endEdges(life, written, read);
            end(draft.fresh(life), written, read, hasBriefEdge);
        }
    }

    /** Returns whether one of them lasts no time, so that the vertex has to outlast its start. */
    private boolean endEdges(Story vertex, long written, long read) {
        boolean anyBrief = false;
        for (Story edge : draft.edges(vertex, written, read + 1)) {
            anyBrief |= edge.from() >= written || draft.end(edge) <= read;
            end(edge, written, read, false);
        }
        return anyBrief;
    }

    private void end(Story life, long written, long read, boolean afterStart) {
        if (draft.end(life) > read) {
            // What was written at this very time lasts no time, as it would after an ordinary commit.
            boolean isBrief = afterStart
                    || life.from() >= written
                    || draft.writes(life.life().kind()).first(life, written - 1) == written;
            draft.endAt(life, isBrief ? written + 1 : written);
        }
    }

    private void findLaterWrite(Story dropped, Story life, long read) {
        Writes writes = draft.writes(life.life().kind());
        long end = draft.end(life);
        for (int key : writes.keysIn(life, read, end)) {
            Writes.Write write = writes.next(life, key, read, end);
            String whose = life.life().equals(dropped.life()) ? "its" : "its " + name(life) + "'s";
            note(dropped, write, whose + " property '" + names.name(key) + "' was written");
        }
    }

    private void note(Story dropped, Writes.Write write, String change) {
        if (write.position() < (first == null ? Versions.OPEN : first.write.position())) {
            first = new Obstacle(dropped, write, change);
        }
    }

    private CorrectionRefusedException refusal(Obstacle obstacle) {
        return new CorrectionRefusedException("The " + name(obstacle.dropped) + " cannot be dropped at "
                + Micros.format(time) + ", because " + obstacle.change + " later, at "
                + Micros.format(draft.positions.timeOf(obstacle.write.position())) + " (version " + obstacle.write.by()
                + "). Nothing was stored. To drop it all the same, give a period: effective(a, b), or effective(a, null)"
                + " for good");
    }

    private String name(Story story) {
        return story.life().kind() + " " + draft.id(story);
    }

    private static List<Story> vertices(List<Story> lives, List<Story> detached) {
        return Stream.concat(lives.stream(), detached.stream())
                .filter(life -> life.life().kind() == ElementKind.VERTEX)
                .toList();
    }
}
