package io.tva.gremlin.computer;

import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/** What an {@link ArrayGraph} supports. The classes are public because TinkerPop reads features by reflection. */
public final class ArrayFeatures implements Graph.Features {
    private final boolean nullValues;

    ArrayFeatures(boolean nullValues) {
        this.nullValues = nullValues;
    }

    @Override
    public GraphFeatures graph() {
        return new OfGraph();
    }

    @Override
    public VertexFeatures vertex() {
        return new OfVertex();
    }

    @Override
    public EdgeFeatures edge() {
        return new OfEdge();
    }

    @Override
    public String toString() {
        return StringFactory.featureString(this);
    }

    /** The graph. */
    public static final class OfGraph implements GraphFeatures, VariableFeatures {
        @Override
        public boolean supportsPersistence() {
            return false;
        }

        @Override
        public boolean supportsTransactions() {
            return false;
        }

        @Override
        public boolean supportsThreadedTransactions() {
            return false;
        }

        @Override
        public boolean supportsIoRead() {
            return false;
        }

        @Override
        public boolean supportsVariables() {
            return false;
        }

        @Override
        public VariableFeatures variables() {
            return this;
        }
    }

    /** What vertices and edges share. */
    public abstract class OfElement implements ElementFeatures {
        @Override
        public boolean supportsNullPropertyValues() {
            return nullValues;
        }

        @Override
        public boolean supportsAddProperty() {
            return false;
        }

        @Override
        public boolean supportsRemoveProperty() {
            return false;
        }
    }

    /** Vertices. */
    public final class OfVertex extends OfElement implements VertexFeatures {
        @Override
        public VertexProperty.Cardinality getCardinality(String key) {
            return VertexProperty.Cardinality.single;
        }

        @Override
        public boolean supportsAddVertices() {
            return false;
        }

        @Override
        public boolean supportsRemoveVertices() {
            return false;
        }
    }

    /** Edges. */
    public final class OfEdge extends OfElement implements EdgeFeatures {
        @Override
        public boolean supportsAddEdges() {
            return false;
        }

        @Override
        public boolean supportsRemoveEdges() {
            return false;
        }
    }
}
