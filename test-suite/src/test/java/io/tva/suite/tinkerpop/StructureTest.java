package io.tva.suite.tinkerpop;

import io.tva.gremlin.structure.TvaGraph;
import org.apache.tinkerpop.gremlin.GraphProviderClass;
import org.apache.tinkerpop.gremlin.structure.StructureStandardSuite;
import org.junit.runner.RunWith;

@RunWith(StructureStandardSuite.class)
@GraphProviderClass(provider = TvaGraphProvider.class, graph = TvaGraph.class)
public class StructureTest {}
