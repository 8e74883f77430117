package io.tva.gremlin.structure;

import io.tva.engine.value.Ids;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.VertexProperty;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/** What TVA supports. The classes are public because TinkerPop reads features by reflection. */
public final class TvaFeatures implements Graph.Features {
    private final GraphFeatures graph = new OfGraph();
    private final VertexFeatures vertex = new OfVertex();
    private final EdgeFeatures edge = new OfEdge();
    private final Settings settings;

    TvaFeatures(Settings settings) {
        this.settings = settings;
    }

    @Override
    public GraphFeatures graph() {
        return graph;
    }

    @Override
    public VertexFeatures vertex() {
        return vertex;
    }

    @Override
    public EdgeFeatures edge() {
        return edge;
    }

    @Override
    public String toString() {
        return StringFactory.featureString(this);
    }

    /** The values of variables and of edges. */
    public final class OfValues implements VariableFeatures, EdgePropertyFeatures {
        private OfValues() {}

        @Override
        public boolean supportsSerializableValues() {
            return !settings.serializableClasses().isEmpty();
        }
    }

    /** The graph. */
    public final class OfGraph implements GraphFeatures {
        private OfGraph() {}

        @Override
        public boolean supportsComputer() {
            return true;
        }

        @Override
        public boolean supportsPersistence() {
            return settings.store().directory() != null;
        }

        @Override
        public boolean supportsConcurrentAccess() {
            return false;
        }

        @Override
        public boolean supportsThreadedTransactions() {
            return false;
        }

        @Override
        public boolean supportsServiceCall() {
            return true;
        }

        @Override
        public VariableFeatures variables() {
            return new OfValues();
        }
    }

    /** What vertices, edges and vertex properties share. */
    public abstract class OfElement {
        private OfElement() {}

        public boolean supportsNullPropertyValues() {
            return settings.nullValues();
        }

        public boolean supportsCustomIds() {
            return false;
        }

        public boolean supportsAnyIds() {
            return false;
        }

        public boolean willAllowId(Object id) {
            return Ids.normalize(id) != null;
        }
    }

    /** Vertices. */
    public final class OfVertex extends OfElement implements VertexFeatures {
        private final VertexPropertyFeatures properties = new OfVertexProperty();

        private OfVertex() {}

        @Override
        public VertexProperty.Cardinality getCardinality(String key) {
            return settings.cardinality();
        }

        @Override
        public VertexPropertyFeatures properties() {
            return properties;
        }
    }

    /** Vertex properties. */
    public final class OfVertexProperty extends OfElement implements VertexPropertyFeatures {
        private OfVertexProperty() {}

        @Override
        public boolean supportsSerializableValues() {
            return !settings.serializableClasses().isEmpty();
        }
    }

    /** Edges. */
    public final class OfEdge extends OfElement implements EdgeFeatures {
        private OfEdge() {}

        @Override
        public EdgePropertyFeatures properties() {
            return new OfValues();
        }
    }
}
