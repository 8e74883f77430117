package io.tva.gremlin.random;

import io.tva.gremlin.random.Flow.Order;
import java.util.List;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.process.traversal.step.map.MatchStep;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.PartitionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SeedStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.decoration.SubgraphStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.MatchAlgorithmStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.finalization.ReferenceElementStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.optimization.ProductiveByStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.EdgeLabelVerificationStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.LambdaRestrictionStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReadOnlyStrategy;
import org.apache.tinkerpop.gremlin.process.traversal.strategy.verification.ReservedKeysVerificationStrategy;

/** The calls on the source: its strategies, sack and side effects, and the first step. */
final class SourceRules {
    private SourceRules() {}

    static void configure(Flow source) {
        Dice dice = source.dice;
        for (int left = dice.pick(0, 0, 0, 0, 0, 1, 1, 2); left > 0; left--) {
            Generator.attempt(source, f -> f.step("withStrategies", strategy(dice)));
        }
        if (dice.oneIn(8)) {
            Generator.attempt(source, f -> f.step("withSack", 1).hasSack = true);
        } else if (dice.oneIn(60)) {
            // Merging adds sacks up, and when traversers merge is open. The greatest of equal sacks is always the same.
            Generator.attempt(source, f -> f.step("withSack", 1, Operator.max));
        }
        if (dice.oneIn(15)) {
            Type type = dice.pick(Type.INT, Type.list(Type.INT, true), Type.list(Type.TEXT, true));
            Generator.attempt(
                    source,
                    f -> f.step("withSideEffect", "given", Schema.value(dice, type))
                            .sideEffects
                            .put("given", type));
        }
    }

    static void start(Flow f) {
        int choice = f.dice.below(24);
        if (choice < 22) {
            GraphRules.scan(f, choice < 18 ? Type.VERTEX : Type.EDGE);
        } else if (choice == 22) {
            Type type = f.dice.among(Schema.VERTEX_KEYS).type();
            f.step("inject", f.dice.several(1, 4, () -> Schema.value(f.dice, type)))
                            .yieldsMany(type, 3)
                            .order =
                    Order.FIXED;
        } else {
            List<Flow> branches = List.of(f.branch(), f.branch());
            for (Flow branch : branches) {
                GraphRules.scan(branch, Type.VERTEX);
                Generator.walk(branch);
            }
            ParentRules.join(
                    f.step("union", branches.get(0).script(), branches.get(1).script()), branches);
        }
    }

    private static Term strategy(Dice dice) {
        return switch (dice.below(14)) {
            case 0, 1, 2, 3 -> subgraph(dice);
            case 4, 5 -> partition(dice.pick(List.of("A"), List.of("A", "B")), dice.oneIn(4));
            case 6, 7 -> Term.constant("ReadOnlyStrategy.instance()", ReadOnlyStrategy.instance());
            case 8 -> Term.constant("ProductiveByStrategy.instance()", ProductiveByStrategy.instance());
            case 9 -> {
                boolean refuses = dice.oneIn(2);
                yield Term.constant(
                        "new EdgeLabelVerificationStrategy(throwException: " + refuses + ")",
                        EdgeLabelVerificationStrategy.build()
                                .throwException(refuses)
                                .create());
            }
            case 10 ->
                Term.constant(
                        "new SeedStrategy(seed: 7)",
                        SeedStrategy.build().seed(7).create());
            case 11 -> Term.constant("ReferenceElementStrategy.instance()", ReferenceElementStrategy.instance());
            case 12 ->
                dice.pick(
                        Term.constant("LambdaRestrictionStrategy.instance()", LambdaRestrictionStrategy.instance()),
                        Term.constant(
                                "new ReservedKeysVerificationStrategy(throwException: true)",
                                ReservedKeysVerificationStrategy.build()
                                        .throwException()
                                        .create()));
            default ->
                Term.constant(
                        "MatchAlgorithmStrategy.build().algorithm(MatchStep.GreedyMatchAlgorithm).create()",
                        MatchAlgorithmStrategy.build()
                                .algorithm(MatchStep.GreedyMatchAlgorithm.class)
                                .create());
        };
    }

    private static Term partition(List<String> readable, boolean metaProperties) {
        return Term.constant(
                "new PartitionStrategy(partitionKey: 'part', readPartitions: " + Term.text(readable)
                        + ", includeMetaProperties: " + metaProperties + ")",
                PartitionStrategy.build()
                        .partitionKey(Schema.PARTITION)
                        .readPartitions(readable)
                        .includeMetaProperties(metaProperties)
                        .create());
    }

    private static Term subgraph(Dice dice) {
        Script vertices = dice.pick(
                Script.of("hasLabel", "x"),
                Script.of("has", "age", Predicates.of("neq", 1)),
                Script.of("not", Script.of("out", "b")));
        Script edges = dice.pick(Script.of("hasLabel", "a"), Script.of("has", "w", Predicates.of("gt", 0)));
        Script properties = dice.pick(Script.of("hasNot", "since"), Script.of("not", Script.of("hasValue", "ann")));
        int parts = dice.pick(1, 1, 2, 2, 3, 4, 7);
        boolean adjacent = !dice.oneIn(4);
        Supplier<Object> maker = () -> {
            SubgraphStrategy.Builder builder = SubgraphStrategy.build().checkAdjacentVertices(adjacent);
            builder = (parts & 1) == 0 ? builder : builder.vertices(build(vertices));
            builder = (parts & 2) == 0 ? builder : builder.edges(build(edges));
            return ((parts & 4) == 0 ? builder : builder.vertexProperties(build(properties))).create();
        };
        return new Term(
                "new SubgraphStrategy(" + ((parts & 1) == 0 ? "" : "vertices: __" + vertices + ", ")
                        + ((parts & 2) == 0 ? "" : "edges: __" + edges + ", ")
                        + ((parts & 4) == 0 ? "" : "vertexProperties: __" + properties + ", ")
                        + "checkAdjacentVertices: " + adjacent + ")",
                maker);
    }

    @SuppressWarnings("unchecked")
    private static <S> Traversal<S, ?> build(Script filter) {
        return (Traversal<S, ?>) filter.applyTo(__.start());
    }
}
