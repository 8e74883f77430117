package io.tva.bench.measure;

import java.util.function.Consumer;

/** Keeps the compiler from discarding results, at the same small cost for every system. */
public final class Sink implements Consumer<Object> {
    private static final int SLOTS = 16;

    private final Object[] recent = new Object[SLOTS];
    private int count;

    @Override
    public void accept(Object value) {
        recent[count++ & (SLOTS - 1)] = value;
    }
}
