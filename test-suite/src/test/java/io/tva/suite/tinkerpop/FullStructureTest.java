package io.tva.suite.tinkerpop;

import io.tva.gremlin.structure.TvaGraph;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.structure.StructureStandardSuite;
import org.junit.runner.RunWith;

@RunWith(StructureStandardSuite.class)
@GraphProviderClass(provider = FullStructureTest.Provider.class, graph = TvaGraph.class)
public class FullStructureTest {
    public static class Provider extends TvaGraphProvider {
        @Override
        String storageMode() {
            return "full";
        }
    }
}
