package io.tva.engine.algorithm;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/** Steps through an algorithm's answer. For one thread. */
public interface VertexValues {
    /**
     * Moves to the next vertex; false when there is none. A search goes only as far as its answer is read.
     *
     * @throws io.tva.engine.read.ScanInterruptedException if the thread is interrupted
     */
    boolean next();

    int vertex();

    /** The vertex's result. A double holds a count or a handle exactly. */
    double value();

    /** The values of some vertices, in order of creation. */
    static VertexValues of(BitSet vertices, IntToDoubleFunction values) {
        return new VertexValues() {
            private int vertex = -1;

            @Override
            public boolean next() {
                int next = vertices.nextSetBit(vertex + 1);
                vertex = Math.max(vertex, next);
                return next >= 0;
            }

            @Override
            public int vertex() {
                return vertex;
            }

            @Override
            public double value() {
                return values.applyAsDouble(vertex);
            }
        };
    }
}
