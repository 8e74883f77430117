package io.tva.engine.topology;

/**
 * Brings a vacant slot into reach by moving other chains' versions to the right.
 *
 * <p>Near the goal it moves one version at a time. Far from it, it shifts a stretch of one chain, each version into its
 * successor's slot, which can cover many hop distances at once. Either way nothing left of the wanted range moves, no
 * version passes its successor, and the one gap that widens is checked against the hop distance.
 */
final class Hopper {
    /** Within this many hop distances of the goal, single steps are cheaper than walking chains. */
    private static final int JUDGE_HOPS = 2;

    private Hopper() {}

    /**
     * Returns a vacant slot from {@code low} to {@code low + H - 1}, or {@link Bucket#NONE} when nothing more can move.
     * The draft is a valid bucket in either case.
     */
    static int pull(Bucket draft, int vacant, int low) {
        while (vacant != Bucket.NONE && vacant >= low + draft.hop) {
            int nearer = vacant - low <= JUDGE_HOPS * draft.hop ? singleStep(draft, vacant, low) : Bucket.NONE;
            vacant = nearer == Bucket.NONE ? chainHop(draft, vacant, low) : nearer;
        }
        return vacant;
    }

    /** Moves the leftmost version that can go to the vacant slot, and returns the slot that it left. */
    static int singleStep(Bucket draft, int vacant, int low) {
        for (int slot = Math.max(low, vacant - draft.hop + 1); slot < vacant; slot++) {
            if (isLastBefore(draft, slot, vacant) && canReach(draft, slot, vacant)) {
                draft.move(slot, vacant);
                return slot;
            }
        }
        return Bucket.NONE;
    }

    /** Shifts the stretch of a chain that frees the leftmost slot, and returns that slot. */
    static int chainHop(Bucket draft, int vacant, int low) {
        int bestEnd = Bucket.NONE;
        int bestFreed = vacant;
        for (int end = Math.max(low, vacant - draft.hop); end < vacant; end++) {
            int freed = isLastBefore(draft, end, vacant) ? leftmostShiftable(draft, end, vacant, low) : vacant;
            if (freed < bestFreed) {
                bestFreed = freed;
                bestEnd = end;
            }
        }
        if (bestEnd == Bucket.NONE) {
            return Bucket.NONE;
        }
        for (int slot = bestEnd, target = vacant; target != bestFreed; ) {
            int previous = slot - draft.front(slot);
            draft.move(slot, target);
            target = slot;
            slot = previous;
        }
        return bestFreed;
    }

    /** The earliest version, back from {@code end}, that may take its successor's place; else {@code vacant}. */
    private static int leftmostShiftable(Bucket draft, int end, int vacant, int low) {
        int leftmost = vacant;
        for (int slot = end, target = vacant; slot >= low && slot != target; ) {
            leftmost = canReach(draft, slot, target) ? slot : leftmost;
            target = slot;
            slot -= draft.front(slot);
        }
        return leftmost;
    }

    private static boolean isLastBefore(Bucket draft, int slot, int vacant) {
        return !draft.isVacant(slot) && (draft.back(slot) == 0 || slot + draft.back(slot) > vacant);
    }

    /** Whether a version at {@code target} would still be within reach of its predecessor, or of its home. */
    private static boolean canReach(Bucket draft, int slot, int target) {
        int front = draft.front(slot);
        return front == 0
                ? target - draft.home(Slots.neighbour(draft.slots, slot)) < draft.hop
                : target - (slot - front) <= draft.hop;
    }
}
