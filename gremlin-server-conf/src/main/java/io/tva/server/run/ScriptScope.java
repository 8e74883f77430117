package io.tva.server.run;

import java.util.function.Supplier;
import javax.script.Bindings;
import org.apache.tinkerpop.gremlin.groovy.engine.GremlinExecutor;

/**
 * What a script can see and change. A session keeps one for all its requests; any other request gets a new one.
 *
 * @param engines asked for only when a request needs a language other than gremlin-lang, since they are slow to start
 */
record ScriptScope(Bindings variables, Supplier<GremlinExecutor> engines) {}
