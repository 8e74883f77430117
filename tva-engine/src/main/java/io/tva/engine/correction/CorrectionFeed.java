package io.tva.engine.correction;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.CorrectedChange;
import io.tva.engine.read.Direction;
import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Moment;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Versions;
import io.tva.engine.value.Ids;
import io.tva.engine.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a correction did, found by comparing each element that it touched before and after it. */
public final class CorrectionFeed {
    private final CorrectedSnapshot before;
    private final CorrectedSnapshot after;
    private final List<CorrectedChange> changes = new ArrayList<>();

    private record Element(ElementKind kind, Object id) {}

    private record Period(long from, long to) {
        Period with(Period other) {
            return new Period(Math.min(from, other.from), Math.max(to, other.to));
        }
    }

    private CorrectionFeed(Snapshot stored, long version) {
        before = ((Correctable) stored.upTo(version - 1)).corrected();
        after = ((Correctable) stored.upTo(version)).corrected();
    }

    /** The changes of a version above the horizon; none unless it is a correction. */
    public static List<CorrectedChange> of(Correctable stored, long version) {
        byte[] revisions = stored.corrections().journal().of(version);
        if (!RevisionCodec.isCorrection(revisions)) {
            return List.of();
        }
        CorrectionFeed feed = new CorrectionFeed(stored, version);
        feed.touched(RevisionCodec.decode(revisions)).forEach(feed::compare);
        return feed.changes;
    }

    /** Each element, with a period that holds all that may have changed. */
    private Map<Element, Period> touched(List<Revision> revisions) {
        Map<Element, Period> touched = new LinkedHashMap<>();
        for (Revision revision : revisions) {
            CorrectedElements elements = after.elements(revision.kind());
            int handle = elements.handleOf(revision.ref());
            Element element = new Element(revision.kind(), Ids.key(elements.id(handle)));
            if (revision instanceof Revision.Paint paint) {
                touched.merge(
                        element, new Period(paint.patch().from(), paint.patch().to()), Period::with);
            } else if (revision instanceof Revision.Life life) {
                movedEnds(life).forEach(period -> touched.merge(element, period, Period::with));
            }
        }
        return touched;
    }

    private List<Period> movedEnds(Revision.Life life) {
        long from = life.from();
        long to = life.to();
        CorrectedElements old = before.elements(life.kind());
        int handle = old.handleOf(life.ref());
        if (handle >= old.handleCount() || old.refOf(handle) != life.ref()) {
            return List.of(new Period(from, to));
        }
        return Stream.of(between(from, old.created(handle)), between(to, old.dropped(handle)))
                .filter(period -> period.from < period.to)
                .toList();
    }

    private static Period between(long one, long other) {
        return new Period(Math.min(one, other), Math.max(one, other));
    }

    private void compare(Element element, Period period) {
        long present = after.version();
        long end = Math.min(period.to, present);
        CorrectedChange open = null;
        for (long at = Math.max(period.from, after.horizon().version()); at < end; ) {
            CorrectedChange here = changeAt(element, at);
            if (open == null || here == null || !isSameChange(open, here)) {
                close(open, after.timeOf(at));
                open = here;
            }
            at = Math.min(nextChange(before, element, at), nextChange(after, element, at));
            if (at >= end) {
                boolean lasts = end == present && changeAt(element, present) != null;
                close(open, lasts ? null : after.timeOf(Math.min(at, end)));
            }
        }
    }

    private void close(@Nullable CorrectedChange change, @Nullable Long to) {
        if (change != null) {
            changes.add(new CorrectedChange(
                    change.kind(),
                    change.id(),
                    change.label(),
                    change.out(),
                    change.in(),
                    change.before(),
                    change.after(),
                    change.from(),
                    to));
        }
    }

    private @Nullable CorrectedChange changeAt(Element element, long position) {
        ElementKind kind = element.kind;
        int old = before.elements(kind).find(element.id, position);
        int now = after.elements(kind).find(element.id, position);
        Map<String, Object> was = old == Elements.NONE ? null : new Moment(before, position).properties(kind, old);
        Map<String, Object> is = now == Elements.NONE ? null : new Moment(after, position).properties(kind, now);
        List<@Nullable Object> wasShape = old == Elements.NONE ? null : shape(before, kind, old);
        List<@Nullable Object> isShape = now == Elements.NONE ? null : shape(after, kind, now);
        List<@Nullable Object> shape = isShape != null ? isShape : wasShape;
        if (shape == null
                || (Objects.equals(wasShape, isShape) && differing(was, is).isEmpty())) {
            return null;
        }
        return new CorrectedChange(
                kind,
                now != Elements.NONE
                        ? after.elements(kind).id(now)
                        : before.elements(kind).id(old),
                (String) requireNonNull(shape.get(0)),
                shape.get(1),
                shape.get(2),
                // An id that now has another label or other ends counts as added.
                isShape == null || isShape.equals(wasShape) ? was : null,
                is,
                after.timeOf(position),
                null);
    }

    private static List<@Nullable Object> shape(Snapshot history, ElementKind kind, int handle) {
        Moment names = new Moment(history, history.version());
        boolean isEdge = kind == ElementKind.EDGE;
        return Arrays.asList(
                names.label(kind, handle),
                isEdge ? names.endId(handle, Direction.OUT) : null,
                isEdge ? names.endId(handle, Direction.IN) : null);
    }

    /** Whether one change simply goes on as another, while keys that it did not touch may have changed. */
    private static boolean isSameChange(CorrectedChange one, CorrectedChange other) {
        if ((one.before() == null) != (other.before() == null) || (one.after() == null) != (other.after() == null)) {
            return false;
        }
        if (one.after() == null || one.before() == null) {
            return one.label().equals(other.label())
                    && (one.after() == null
                            || differing(one.after(), other.after()).isEmpty());
        }
        Set<String> keys = differing(one.before(), one.after());
        return keys.equals(differing(other.before(), other.after()))
                && Collections.disjoint(keys, differing(one.before(), other.before()))
                && Collections.disjoint(keys, differing(one.after(), other.after()));
    }

    private static Set<String> differing(@Nullable Map<String, Object> one, @Nullable Map<String, Object> other) {
        return Values.differingKeys(one == null ? Map.of() : one, other == null ? Map.of() : other);
    }

    private static long nextChange(CorrectedSnapshot history, Element element, long position) {
        ElementCursor versions = history.elements(element.kind).versions(element.id, position, Versions.OPEN);
        if (!versions.next()) {
            return Versions.OPEN;
        }
        return versions.start() > position ? versions.start() : versions.end();
    }
}
