package io.tva.gremlin.access;

import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.gremlin.view.View;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Direction;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/**
 * A move from a vertex to its edges or to its neighbours.
 *
 * @param labels of the edges; empty for any
 * @param target what the move yields
 * @param filter on what it yields
 * @param neighbourIds the only neighbours that matter, to be looked up directly; null for all
 */
public record Hop(
        Direction direction,
        List<@Nullable String> labels,
        ElementKind target,
        ElementFilter filter,
        @Nullable Set<Object> neighbourIds) {
    private static final int FEW = 16;
    private static final int[] ANY_LABEL = {Names.ANY};
    private static final int[] ANY_NEIGHBOUR = {Elements.NONE};

    public static Hop toEdges(Direction direction, String... labels) {
        return new Hop(direction, Arrays.asList(labels), ElementKind.EDGE, ElementFilter.NONE, null);
    }

    public static Hop toVertices(Direction direction, String... labels) {
        return new Hop(direction, Arrays.asList(labels), ElementKind.VERTEX, ElementFilter.NONE, null);
    }

    /** The engine's directions that this covers. */
    public List<io.tva.engine.read.Direction> sides() {
        return sides(direction);
    }

    public static List<io.tva.engine.read.Direction> sides(Direction direction) {
        return switch (direction) {
            case OUT -> List.of(io.tva.engine.read.Direction.OUT);
            case IN -> List.of(io.tva.engine.read.Direction.IN);
            case BOTH -> List.of(io.tva.engine.read.Direction.OUT, io.tva.engine.read.Direction.IN);
        };
    }

    public int[] labelCodes(Names names) {
        return codes(names, !labels.isEmpty() ? labels : target == ElementKind.EDGE ? filter.allowed(T.label) : null);
    }

    /** The handles of the neighbours to look up directly, or else just {@link Elements#NONE}, for any. */
    public int[] neighbourHandles(View view, Snapshot snapshot) {
        if (neighbourIds == null) {
            return ANY_NEIGHBOUR;
        }
        IntSet handles = new IntOpenHashSet();
        for (Object id : neighbourIds) {
            for (ElementCursor lives = snapshot.vertices().versions(id, view.from(snapshot), view.to(snapshot));
                    lives.next(); ) {
                handles.add(lives.handle());
            }
        }
        return handles.toIntArray();
    }

    /** The distinct codes of some names, or {@link Names#ANY} for null. */
    public static int[] codes(Names names, @Nullable Collection<?> labels) {
        if (labels == null) {
            return ANY_LABEL;
        }
        int[] codes = new int[labels.size()];
        int count = 0;
        IntSet seen = codes.length > FEW ? new IntOpenHashSet() : null;
        for (Object label : labels) {
            int code = codeOf(names, label);
            if (seen != null ? seen.add(code) : !isAmong(codes, count, code)) {
                codes[count++] = code;
            }
        }
        return count == codes.length ? codes : Arrays.copyOf(codes, count);
    }

    /** Testing a string for an interface takes longer than looking it up. */
    private static int codeOf(Names names, @Nullable Object label) {
        if (label instanceof String name) {
            return names.find(name);
        }
        return label instanceof CharSequence text ? names.find(text.toString()) : Names.UNKNOWN;
    }

    private static boolean isAmong(int[] codes, int count, int code) {
        for (int i = 0; i < count; i++) {
            if (codes[i] == code) {
                return true;
            }
        }
        return false;
    }
}
