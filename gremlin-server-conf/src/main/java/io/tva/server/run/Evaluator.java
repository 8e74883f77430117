package io.tva.server.run;

import io.tva.server.guard.BytecodeCheck;
import io.tva.server.guard.Refused;
import io.tva.server.legacy.OldSteps;
import io.tva.server.memory.MemoryWatch;
import io.tva.server.script.GremlinLang;
import java.util.Iterator;
import java.util.Objects;
import java.util.Optional;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.apache.tinkerpop.gremlin.jsr223.JavaTranslator;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.util.BytecodeHelper;
import org.apache.tinkerpop.gremlin.server.GraphManager;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.util.iterator.IteratorUtils;
import org.jspecify.annotations.Nullable;

/** Turns a script or bytecode into its results, on the thread that has the request's transaction. */
final class Evaluator {
    private static final String GREMLIN_LANG = "gremlin-lang";

    private final GraphManager graphs;
    private final boolean guardsAll;
    private final GremlinLang guardedLang = new GremlinLang(true);
    private final GremlinLang trustingLang = new GremlinLang(false);

    /** Bytecode that names no method of a traversal, or whose arguments a step rejects. */
    static final class UntranslatableException extends RuntimeException {
        UntranslatableException(RuntimeException cause) {
            super(cause.getMessage(), cause);
        }
    }

    Evaluator(GraphManager graphs, boolean guarded) {
        this.graphs = graphs;
        this.guardsAll = guarded;
    }

    /** Code can do anything, so a request that must not write may run none, even where others may. */
    private boolean isGuarded(Request request) {
        return guardsAll || request.readOnly();
    }

    Iterator<?> evaluate(Request request, ScriptScope scope, MemoryWatch.Account memory) throws ScriptException {
        if (request.gremlin() instanceof Bytecode bytecode) {
            return new Traversers(translate(bytecode, request, scope), bytecode);
        }
        return IteratorUtils.asIterator(evaluateScript((String) request.gremlin(), request, scope, memory));
    }

    private Traversal.Admin<?, ?> translate(Bytecode bytecode, Request request, ScriptScope scope)
            throws ScriptException {
        OldSteps.upgrade(bytecode);
        boolean guarded = isGuarded(request);
        if (guarded) {
            BytecodeCheck.check(bytecode);
        }
        if (bytecode.getStepInstructions().isEmpty()) {
            throw Refused.malformed("The bytecode has no steps; a commit or a rollback needs a session");
        }
        TraversalSource source = sourceOf(request);
        Optional<String> lambdaLanguage = guarded ? Optional.empty() : BytecodeHelper.getLambdaLanguage(bytecode);
        try {
            return lambdaLanguage.isEmpty()
                    ? JavaTranslator.of(source).translate(bytecode)
                    : scope.engines()
                            .get()
                            .eval(bytecode, new SimpleBindings(), lambdaLanguage.get(), sourceName(request));
        } catch (RuntimeException e) {
            throw new UntranslatableException(e);
        }
    }

    TraversalSource sourceOf(Request request) {
        TraversalSource source = graphs.getTraversalSource(sourceName(request));
        if (source == null) {
            throw unknownName(sourceName(request));
        }
        return source;
    }

    private static String sourceName(Request request) {
        return Objects.requireNonNullElse(request.aliases().get("g"), "g");
    }

    private @Nullable Object evaluateScript(
            String script, Request request, ScriptScope scope, MemoryWatch.Account memory) throws ScriptException {
        boolean guarded = isGuarded(request);
        if (guarded) {
            BytecodeCheck.check(request.bindings());
        }
        request.aliases().forEach((alias, name) -> scope.variables().put(alias, graphOrSource(String.valueOf(name))));
        scope.variables().putAll(request.bindings());
        // Some drivers ask for Groovy unless told otherwise, so a guarded server ignores the language and does not
        // refuse it.
        String language = guarded ? GREMLIN_LANG : Objects.requireNonNullElse(request.language(), "gremlin-groovy");
        if (language.equals(GREMLIN_LANG)) {
            return (guarded ? guardedLang : trustingLang).evaluate(script, scope.variables(), memory::runs);
        }
        ScriptEngine engine = scope.engines().get().getScriptEngineManager().getEngineByName(language);
        return engine.eval(script, scope.variables());
    }

    private Object graphOrSource(String name) {
        Graph graph = graphs.getGraph(name);
        Object found = graph == null ? graphs.getTraversalSource(name) : graph;
        if (found == null) {
            throw unknownName(name);
        }
        return found;
    }

    private Refused unknownName(String name) {
        return Refused.invalid("The traversal source [" + name + "] is not configured on the server, which has "
                + graphs.getTraversalSourceNames());
    }
}
