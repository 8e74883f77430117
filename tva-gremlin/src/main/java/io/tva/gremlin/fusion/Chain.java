package io.tva.gremlin.fusion;

import io.tva.gremlin.access.Scan;
import io.tva.gremlin.view.View;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A scan and the operations that follow it, in the present or at one past version.
 *
 * @param shape of what the last operation yields
 * @param marks how many {@link Mark}s the operations use
 */
public record Chain(View view, Scan scan, List<Operation> operations, Shape shape, int marks) {
    /** Starts an execution, and returns the stage that yields its results as values. */
    Stage open() {
        int last = operations.size() - 1;
        if (operations.get(last) == Projections.COUNT) {
            SharedCount shared = new SharedCount(view, scan, operations.subList(0, last), marks);
            return new ReduceStage(() -> Bulks.exact(shared.count()));
        }
        Run run = Run.of(view, marks);
        Stage results = new ScanStage(run, scan).followedBy(run, operations);
        return shape == Shape.VALUE
                ? results
                : Projections.element(shape.kind()).open(run, results);
    }

    @Override
    public String toString() {
        return Stream.concat(
                        Stream.of("scan(" + scan.describe(view) + ")"),
                        operations.stream().map(Operation::toString))
                .collect(Collectors.joining(" > "));
    }
}
