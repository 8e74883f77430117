package io.tva.gremlin.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** A chain of steps being generated, and what is known about the traversers that come out of it. */
final class Flow {
    /** A bound on {@link #size} that keeps each traversal quick without any optimisation. */
    private static final double MOST_TRAVERSERS = 1500;

    /** How much of the order of the traversers is determined. */
    enum Order {
        OPEN,
        /** The order of the objects is, but traversers with equal objects and different paths may come in any order. */
        OF_OBJECTS,
        FIXED,
        /** There is at most one traverser. */
        SINGLE
    }

    final Dice dice;
    final Options options;
    Type type = Type.UNKNOWN;
    Order order = Order.SINGLE;
    int depth;

    /** An estimate of how many traversers pass here, over all runs of a child. */
    double size = 1;

    /** The type of the last object under each label that may be read. */
    Map<String, Type> labels = new TreeMap<>();

    /** The labels under which all the traversers have the same object. */
    Set<String> sharedLabels = new TreeSet<>();

    /** The type of the objects in the path, or null before the first. */
    Type pathItem;

    /** False once a step has chosen among traversers whose paths and sacks differ. */
    boolean pathDetermined = true;

    boolean hasSack;

    /** The side effects that are complete here. */
    Map<String, Type> sideEffects = new TreeMap<>();

    /** The side effects that children are still filling, which only {@code cap} may read. */
    Map<String, Type> pendingSideEffects = new TreeMap<>();

    /** False inside a child of which only the first result is asked for, so that its side effects would be open. */
    boolean drained = true;

    /** The names of the enclosing loops, with the empty name for one that has none. */
    List<String> loops = new ArrayList<>();

    private List<Call> calls = new ArrayList<>();

    Flow(Dice dice, Options options) {
        this.dice = dice;
        this.options = options;
    }

    Flow copy() {
        Flow copy = new Flow(dice, options);
        copy.become(this);
        return copy;
    }

    void become(Flow other) {
        takeTraversersOf(other);
        depth = other.depth;
        drained = other.drained;
        sideEffects = new TreeMap<>(other.sideEffects);
        loops = new ArrayList<>(other.loops);
        calls = new ArrayList<>(other.calls);
    }

    /** Goes on with the traversers that come out of a child. */
    void takeTraversersOf(Flow child) {
        type = child.type;
        order = child.order;
        size = child.size;
        labels = new TreeMap<>(child.labels);
        sharedLabels = new TreeSet<>(child.sharedLabels);
        pathItem = child.pathItem;
        pathDetermined = child.pathDetermined;
        hasSack = child.hasSack;
        pendingSideEffects = new TreeMap<>(child.pendingSideEffects);
    }

    /** Goes on with the traversers of a further branch too. */
    void addTraversersOf(Flow branch) {
        type = type.or(branch.type);
        order = Order.OPEN;
        size += branch.size;
        branch.labels.forEach((label, held) -> labels.computeIfPresent(label, (unused, own) -> own.or(held)));
        labels.keySet().retainAll(branch.labels.keySet());
        sharedLabels.retainAll(branch.sharedLabels);
        pathItem = pathItem == null || branch.pathItem == null ? Type.UNKNOWN : pathItem.or(branch.pathItem);
        pathDetermined &= branch.pathDetermined;
        pendingSideEffects.putAll(branch.pendingSideEffects);
    }

    /** An empty child that gets all of these traversers, as a branch of {@code union} does. */
    Flow branch() {
        Unsuitable.unless(depth < options.depth());
        Flow child = copy();
        child.calls.clear();
        child.depth++;
        return child;
    }

    /** An empty child that is run for each traverser. */
    Flow child(boolean isDrained) {
        Flow child = branch();
        child.order = Order.SINGLE;
        child.sharedLabels = new TreeSet<>(labels.keySet());
        child.drained &= isDrained;
        return child;
    }

    Flow step(String name, Object... arguments) {
        Call call = Call.of(name, arguments);
        Unsuitable.unless(allows(call));
        calls.add(call);
        return this;
    }

    /** Some rules put a child together without a flow of its own. */
    private boolean allows(Call call) {
        boolean allowed = options.allowed().test(call);
        for (Object argument : call.arguments()) {
            allowed &= !(argument instanceof Script child)
                    || child.calls().stream().allMatch(this::allows);
        }
        return allowed;
    }

    /** Notes that the last step gives at most one object for each traverser. */
    Flow yields(Type result) {
        type = result;
        pathItem = pathItem == null ? result : pathItem.or(result);
        return this;
    }

    /** Notes that the last step gives about {@code each} objects for each traverser, in an open order. */
    Flow yieldsMany(Type result, double each) {
        order = Order.OPEN;
        size *= each;
        Unsuitable.unless(size <= MOST_TRAVERSERS);
        return yields(result);
    }

    /** Notes that the last step reduces all the traversers to one new one. */
    Flow reducesTo(Type result) {
        labels.clear();
        sharedLabels.clear();
        pathItem = null;
        pathDetermined = true;
        order = Order.SINGLE;
        size = depth == 0 ? 3 : size;
        return yields(result);
    }

    /** Notes that the last step may depend on more than a traverser's object, so that ties no longer stay alike. */
    Flow readsPath() {
        order = order == Order.OF_OBJECTS ? Order.OPEN : order;
        return this;
    }

    /** Notes that the last step keeps some traversers by their position, and may leave earlier steps unfinished. */
    Flow chooses() {
        if (order.compareTo(Order.FIXED) < 0) {
            labels.keySet().retainAll(sharedLabels);
            pathDetermined = false;
        }
        pendingSideEffects.clear();
        return this;
    }

    Flow label(String label) {
        labels.put(label, type);
        if (order == Order.SINGLE) {
            sharedLabels.add(label);
        } else {
            sharedLabels.remove(label);
        }
        return step("as", label);
    }

    boolean isOrdered() {
        return order != Order.OPEN;
    }

    Script script() {
        return new Script(List.copyOf(calls));
    }
}
