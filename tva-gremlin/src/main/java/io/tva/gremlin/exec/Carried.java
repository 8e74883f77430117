package io.tva.gremlin.exec;

import java.util.HashSet;
import java.util.Set;

/** What the steps from some point on read of a row, besides its object and its bulk. Nothing else is carried that far. */
public record Carried(boolean path, boolean everyLabel, Set<String> labels, boolean sack) {
    public static final Carried NOTHING = new Carried(false, false, Set.of(), false);

    @SuppressWarnings("ReferenceEquality") // A shortcut for the usual case.
    public Carried and(Carried other) {
        if (this == NOTHING || other == NOTHING) {
            return this == NOTHING ? other : this;
        }
        Set<String> both = new HashSet<>(labels);
        both.addAll(other.labels);
        return new Carried(path || other.path, everyLabel || other.everyLabel, both, sack || other.sack);
    }

    /** Whether rows need a trail. */
    public boolean trail() {
        return path || everyLabel || !labels.isEmpty();
    }

    public boolean includes(String label) {
        return path || everyLabel || labels.contains(label);
    }
}
