package io.tva.io.graphfile;

import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONMapper;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONVersion;
import org.apache.tinkerpop.gremlin.structure.io.graphson.GraphSONXModuleV3;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;

/** The dialect of GraphSON that is written and read. */
public final class GraphSon {
    private GraphSon() {}

    /** Version 3 with its extended types. It also reads version 2, and version 1 without types. */
    public static ObjectMapper newMapper() {
        return GraphSONMapper.build()
                .version(GraphSONVersion.V3_0)
                .addCustomModule(GraphSONXModuleV3.build())
                .create()
                .createMapper();
    }
}
