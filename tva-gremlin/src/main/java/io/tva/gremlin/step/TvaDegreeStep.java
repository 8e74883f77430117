package io.tva.gremlin.step;

import io.tva.gremlin.access.Hop;
import io.tva.gremlin.element.Neighbourhood;
import io.tva.gremlin.element.TvaVertex;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.Traverser;
import org.apache.tinkerpop.gremlin.process.traversal.step.util.ReducingBarrierStep;
import org.apache.tinkerpop.gremlin.process.traversal.traverser.TraverserRequirement;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;
import org.apache.tinkerpop.gremlin.util.function.ConstantSupplier;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** A hop and the {@code count()} after it, which counts slots and makes no edges. */
public final class TvaDegreeStep extends ReducingBarrierStep<Vertex, Long> {
    private final transient Hop hop;

    public TvaDegreeStep(Traversal.Admin<?, ?> traversal, Hop hop) {
        super(traversal);
        this.hop = hop;
        setSeedSupplier(new ConstantSupplier<>(0L));
        setReducingBiOperator(BulkGuardStep::add);
    }

    @Override
    public Long projectTraverser(Traverser.Admin<Vertex> traverser) {
        Vertex vertex = traverser.get();
        long degree = vertex instanceof TvaVertex ours
                ? new Neighbourhood<>(ours, hop).count()
                : IteratorUtils.count(vertex.edges(hop.direction(), hop.labels().toArray(new String[0])));
        return BulkGuardStep.multiply(traverser.bulk(), degree);
    }

    @Override
    public Set<TraverserRequirement> getRequirements() {
        return EnumSet.of(TraverserRequirement.OBJECT, TraverserRequirement.BULK);
    }

    @Override
    public String toString() {
        return StringFactory.stepString(this, hop.direction(), hop.labels());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return super.equals(other);
    }

    @Override
    public int hashCode() {
        return super.hashCode() ^ Objects.hash(hop.direction(), hop.labels());
    }
}
