package io.tva.engine.algorithm;

import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.Elements;
import io.tva.engine.read.ScanInterruptedException;
import io.tva.engine.value.NullValue;
import org.jspecify.annotations.Nullable;

/**
 * The edges' weights. A search that stays small looks up each one. Once it has looked up a large share of the
 * edges, it reads all the weights in one scan, which is cheaper.
 */
final class Weights {
    private static final int SHARE_BEFORE_SCAN = 128;
    private static final int SCAN_SHARES = 32;

    private final Scope scope;
    private final Elements edges;
    private final String name;
    private final int key;
    private int lookupsLeft;
    /** By handle, with NaN for a bad weight, which is an error only if the search meets it. */
    private double @Nullable [] scanned;

    Weights(Scope scope, String name) {
        this.scope = scope;
        this.name = name;
        edges = scope.snapshot().edges();
        key = scope.snapshot().names().find(name);
        lookupsLeft = edges.handleCount(scope.version()) / SHARE_BEFORE_SCAN;
    }

    double of(int edge) {
        if (scanned == null && lookupsLeft-- == 0) {
            scanned = scan();
        }
        double weight = scanned != null ? scanned[edge] : checked(edges.property(edge, key, scope.version()));
        if (Double.isNaN(weight)) {
            throw refusal(edge);
        }
        return weight;
    }

    private double[] scan() {
        double[] weights = new double[edges.handleCount(scope.version())];
        for (int label : scope.labels()) {
            Workers.run(SCAN_SHARES * Workers.BLOCK, scope.parallel(), () -> (from, to) -> {
                ElementCursor cursor = edges.scan(label, scope.version(), scope.version() + 1);
                if (cursor.keepShare(from / Workers.BLOCK, SCAN_SHARES) || from == 0) {
                    read(cursor, weights);
                }
            });
        }
        return weights;
    }

    private void read(ElementCursor cursor, double[] weights) {
        for (int seen = 0; cursor.next(); seen++) {
            weights[cursor.handle()] = checked(cursor.property(key));
            if (seen % Workers.BLOCK == 0) {
                ScanInterruptedException.check();
            }
        }
    }

    private static double checked(@Nullable Object value) {
        double weight = value instanceof Number number ? number.doubleValue() : Double.NaN;
        return weight >= 0 && weight < Double.POSITIVE_INFINITY ? weight : Double.NaN;
    }

    private IllegalArgumentException refusal(int edge) {
        Object value = edges.property(edge, key, scope.version());
        String fault = value == null || value == NullValue.INSTANCE
                ? "is missing"
                : value instanceof Number number
                        ? (number.doubleValue() < 0 ? "is negative: " : "is not finite: ") + value
                        : "is not a number: '" + value + "'";
        return new IllegalArgumentException("The weight '" + name + "' of edge " + edges.id(edge) + " " + fault
                + ". Each edge that the search meets needs a number from 0 up; labels can leave edges out");
    }
}
