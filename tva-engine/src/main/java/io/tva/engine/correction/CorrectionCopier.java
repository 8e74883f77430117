package io.tva.engine.correction;

import static java.util.Objects.requireNonNull;

import io.tva.engine.commit.CommitNote;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Horizon;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Ids;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Carries a store's revisions through a purge or an erasure, one version at a time and in order. The copy must keep every
 * version's time, since positions depend on them. The result depends only on the history, the horizon and the erased ids.
 *
 * <p>Of what lies before the horizon, a life keeps its start, and the start of the state that it had at the horizon.
 */
public final class CorrectionCopier {
    private final Horizon horizon;
    private final BiPredicate<ElementKind, Object> isErased;
    private final Renumbering renumbering;

    /** By {@link Retelling#key}: the last life that was written for each ghost, with its new refs. */
    private final Long2ObjectMap<Revision.Life> ghosts = new Long2ObjectOpenHashMap<>();

    private final int[] ghostCounts = new int[ElementKind.values().length];

    /** What the copy has done with the stored handles and the names, up to the version that is being copied. */
    public interface Renumbering {
        /** The new handle, or {@link Elements#NONE} if the element was left out. */
        int handle(ElementKind kind, int old);

        /** The new code of a name, which the copy defines now if it has not yet. */
        int name(int old);
    }

    /** The predicate gets each id as {@link Ids#key} gives it. */
    public CorrectionCopier(Horizon horizon, BiPredicate<ElementKind, Object> isErased, Renumbering renumbering) {
        this.horizon = horizon;
        this.isErased = isErased;
        this.renumbering = renumbering;
    }

    /**
     * The encoded revisions for a version's {@link CommitNote} in the copy. Call it after copying that version's changes.
     *
     * @param old a store's own snapshot that has the version
     */
    public byte[] copy(Snapshot old, long version) {
        Corrections corrections = ((Correctable) old).corrections();
        byte[] bytes = corrections.journal().of(version);
        boolean isBaseline = version == horizon.version() && corrections.anyUpTo(version);
        if (!isBaseline && (version <= horizon.version() || bytes.length == 0)) {
            return CommitNote.NO_REVISIONS;
        }
        List<Revision> copied = new ArrayList<>();
        if (isBaseline) {
            copyBaseline(((Correctable) old.upTo(version)).corrected(), copied);
        } else if (RevisionCodec.isCorrection(bytes)) {
            copyCorrection(((Correctable) old.upTo(version)).corrected(), RevisionCodec.decode(bytes), copied);
        } else {
            RevisionCodec.decode(bytes).forEach(restate -> copyRestate((Revision.Restate) restate, copied));
        }
        return RevisionCodec.encode(copied);
    }

    /**
     * A version's revisions for a copy of the history that begins anew at the horizon, which becomes its version 1. Handles and
     * name codes stay as they are.
     */
    public static List<Revision> fromHorizon(Snapshot stored, long version) {
        List<Revision> revisions = RevisionCodec.decode(
                ((Correctable) stored).corrections().journal().of(version));
        long first = stored.horizon().version();
        if (first == 0 || revisions.isEmpty()) {
            return revisions;
        }
        long start = Positions.ofVersion(stored, first);
        LongUnaryOperator position = old -> old == Versions.OPEN ? old : Math.max(old, start) - 2 * (first - 1);
        IntUnaryOperator by = old -> old == 0 ? 0 : (int) Math.max(1, old - first + 1);
        List<Revision> shifted = new ArrayList<>();
        for (Revision revision : revisions) {
            if (revision instanceof Revision.Life life) {
                shifted.add(life.from(position.applyAsLong(life.from()), by.applyAsInt(life.startedBy()))
                        .to(position.applyAsLong(life.to()), by.applyAsInt(life.endedBy())));
            } else if (!(revision instanceof Revision.Paint paint)) {
                shifted.add(revision);
            } else if (paint.patch().to() > start) {
                Patch patch = paint.patch();
                shifted.add(new Revision.Paint(
                        paint.kind(),
                        paint.ref(),
                        paint.key(),
                        patch.since(position.applyAsLong(patch.from()), by.applyAsInt(patch.startedBy()))
                                .until(position.applyAsLong(patch.to()), by.applyAsInt(patch.endedBy()))));
            }
        }
        return shifted;
    }

    private void copyRestate(Revision.Restate restate, List<Revision> into) {
        int handle = renumbering.handle(restate.kind(), restate.ref());
        if (handle != Elements.NONE) {
            int[] keys = Arrays.stream(restate.keys()).map(renumbering::name).toArray();
            into.add(new Revision.Restate(restate.kind(), handle, keys));
        }
    }

    /** Up to the horizon's version every ghost has ended, and the stored versions have all but the starts. */
    private void copyBaseline(CorrectedSnapshot known, List<Revision> into) {
        for (ElementKind kind : ElementKind.values()) {
            CorrectedElements elements = known.elements(kind);
            Stories.Refs refs = elements.stories.all();
            for (int i = 0, count = refs.countUpTo(elements.known); i < count; i++) {
                Story story = requireNonNull(elements.stories.get(refs.get(i), elements.known));
                copyStory(known, story, List.of(story.life()), known.version(), into);
            }
        }
    }

    private void copyCorrection(CorrectedSnapshot known, List<Revision> revisions, List<Revision> into) {
        Map<Long, List<Revision>> byLife = new LinkedHashMap<>();
        // Vertices come first, so that an edge finds its ends renumbered.
        for (ElementKind kind : ElementKind.values()) {
            revisions.stream()
                    .filter(revision -> revision.kind() == kind)
                    .forEach(revision -> byLife.computeIfAbsent(
                                    Retelling.key(kind, revision.ref()), key -> new ArrayList<>())
                            .add(revision));
        }
        long cut = horizon.equals(Horizon.NONE) ? 0 : known.positions.firstAt(horizon.time());
        for (List<Revision> ofLife : byLife.values()) {
            CorrectedElements elements = known.elements(ofLife.get(0).kind());
            Story story = requireNonNull(elements.stories.get(ofLife.get(0).ref(), elements.known));
            copyStory(known, story, ofLife, cut, into);
        }
    }

    /** Copies the revisions that led to a story, without what lies before a position. */
    private void copyStory(
            CorrectedSnapshot known, Story story, List<Revision> revisions, long cut, List<Revision> into) {
        StoryReader reader = known.elements(story.life().kind()).reader;
        boolean isOver = reader.dropped(story) <= cut || reader.dropped(story) == story.from();
        Revision.Life life = renumbered(known, story, isOver, into);
        if (life == null) {
            return;
        }
        if (isOver) {
            long nowhere = Math.max(cut, story.from());
            into.add(life.from(nowhere, story.version()).to(nowhere, story.version()));
            return;
        }
        long start = story.from() < cut ? reader.start(story, cut) : story.from();
        int by = story.from() < cut
                ? (int) reader.recordedBy(story, start)
                : story.life().startedBy();
        for (Revision revision : revisions) {
            if (revision instanceof Revision.Life step) {
                into.add(life.from(step.from(), step.startedBy()).to(step.to(), step.endedBy()));
            } else if (revision instanceof Revision.Paint paint && paint.patch().to() > cut) {
                Patch patch = paint.patch().from() < cut ? paint.patch().since(cut, by) : paint.patch();
                into.add(new Revision.Paint(life.kind(), life.ref(), renumbering.name(paint.key()), patch));
            }
        }
        if (story.from() < cut && !needsNoPatches(reader, story, cut)) {
            into.add(life.from(cut, by));
            into.add(life);
            if (start < cut) {
                reader.properties(story, cut)
                        .forEach((key, value) -> into.add(new Revision.Paint(
                                life.kind(),
                                life.ref(),
                                renumbering.name(key),
                                new Patch(start, cut, value, by, Patch.RUNS_ON))));
            } else {
                creditWritesAt(cut, by, story, life, into);
            }
        }
    }

    /**
     * For a version that begins just at the cut. Without the state before it, every write there looks like a change, so each is
     * put down to the commit that made the version.
     */
    private void creditWritesAt(long cut, int by, Story story, Revision.Life life, List<Revision> into) {
        for (int key : story.patches().keys()) {
            Patch patch = story.patches().covering(key, cut);
            if (patch != null && (patch.value() != null || patch.startedBy() != Patch.RUNS_ON)) {
                into.add(new Revision.Paint(life.kind(), life.ref(), renumbering.name(key), patch.since(cut, by)));
            }
        }
    }

    /** Whether a life is still in the state in which it was stored, which the copy of the stored versions keeps. */
    private static boolean needsNoPatches(StoryReader reader, Story story, long cut) {
        return story.patches().isEmpty()
                && story.baseFrom() == story.from()
                && reader.start(story, cut) == story.from()
                && (story.ref() < 0 || reader.baseVersion(story, story.from()) == reader.stored.created(story.ref()));
    }

    /** The story's life with the copy's refs, or null if it is left out. A new ghost is declared. */
    private Revision.@Nullable Life renumbered(
            CorrectedSnapshot known, Story story, boolean isOver, List<Revision> into) {
        Revision.Life life = story.life();
        ElementKind kind = life.kind();
        Revision.Ghost ghost = story.ghost();
        long key = Retelling.key(kind, life.ref());
        if (ghost == null) {
            int handle = renumbering.handle(kind, life.ref());
            // The ends of a life that is over may be ghosts that are left out.
            Revision.Life ends =
                    isOver ? known.elements(kind).reader.asStored(life.ref()).life() : life;
            return handle == Elements.NONE ? null : withRefs(life, handle, ends);
        }
        Revision.Life earlier = ghosts.get(key);
        if (isOver || (earlier == null && isErased(known, story))) {
            return earlier;
        }
        int ref = earlier != null ? earlier.ref() : ~ghostCounts[kind.code()]++;
        Revision.Life renumbered = withRefs(life, ref, life);
        if (earlier == null) {
            into.add(new Revision.Ghost(kind, ref, ghost.id(), renumbering.name(ghost.label())));
            if (story.previous() != null) {
                // It had ended before the horizon, and lives past it only now.
                into.add(renumbered);
            }
        }
        ghosts.put(key, renumbered);
        return renumbered;
    }

    private Revision.Life withRefs(Revision.Life life, int ref, Revision.Life ends) {
        boolean isEdge = life.kind() == ElementKind.EDGE;
        return life.of(ref).joining(isEdge ? vertex(ends.out()) : 0, isEdge ? vertex(ends.in()) : 0);
    }

    private int vertex(int ref) {
        if (ref < 0) {
            return requireNonNull(ghosts.get(Retelling.key(ElementKind.VERTEX, ref)))
                    .ref();
        }
        int handle = renumbering.handle(ElementKind.VERTEX, ref);
        if (handle == Elements.NONE) {
            throw new IllegalStateException("The copy keeps an edge, but not its vertex " + ref);
        }
        return handle;
    }

    private boolean isErased(CorrectedSnapshot known, Story ghost) {
        Revision.Life life = ghost.life();
        CorrectedElements vertices = known.elements(ElementKind.VERTEX);
        return isErased.test(life.kind(), Ids.key(requireNonNull(ghost.ghost()).id()))
                || (life.kind() == ElementKind.EDGE
                        && IntStream.of(life.out(), life.in())
                                .anyMatch(end -> isErased.test(
                                        ElementKind.VERTEX, Ids.key(vertices.id(vertices.handleOf(end))))));
    }
}
