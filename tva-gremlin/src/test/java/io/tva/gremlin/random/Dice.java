package io.tva.gremlin.random;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded choices. Neighbouring seeds give unrelated ones. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    boolean oneIn(int times) {
        return below(times) == 0;
    }

    <T> T among(List<T> choices) {
        Unsuitable.unless(!choices.isEmpty());
        return choices.get(below(choices.size()));
    }

    @SafeVarargs
    final <T> T pick(T... choices) {
        return choices[below(choices.length)];
    }

    /** From {@code least} to {@code most} values, both included. */
    Object[] several(int least, int most, Supplier<?> maker) {
        return Stream.generate(maker).limit(least + below(most - least + 1)).toArray();
    }
}
