package io.tva.cli.query;

import groovy.lang.MissingMethodException;
import groovy.lang.MissingPropertyException;
import io.tva.cli.report.Refusal;
import io.tva.gremlin.jsr223.TvaGremlinPlugin;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.gremlin.text.Suggestions;
import java.io.PrintWriter;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.BaseStream;
import java.util.stream.Collectors;
import javax.script.Bindings;
import javax.script.ScriptException;
import org.apache.tinkerpop.gremlin.groovy.jsr223.GremlinGroovyScriptEngine;
import org.apache.tinkerpop.gremlin.jsr223.Customizer;
import org.apache.tinkerpop.gremlin.process.traversal.Path;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.TraversalSource;
import org.codehaus.groovy.control.MultipleCompilationErrorsException;
import org.codehaus.groovy.syntax.SyntaxException;
import org.jspecify.annotations.Nullable;

/** Runs Gremlin-Groovy against one graph, in the calling thread's transaction. */
public final class Scripts {
    private final TvaGraph graph;
    private final PrintWriter out;

    /** @param out where a script's {@code println} goes */
    public Scripts(TvaGraph graph, PrintWriter out) {
        this.graph = graph;
        this.out = out;
    }

    /** Returns the items of the script's last traversal or list, or else its value. A traversal runs as it is iterated. */
    public Iterator<?> run(String script) {
        Optional<Traversal<?, ?>> simple = SimpleTraversal.build(script, graph.traversal());
        Object result = simple.isPresent() ? simple.get() : evaluateInGroovy(script);
        if (result == null) {
            return Collections.emptyIterator();
        }
        if (result instanceof BaseStream<?, ?> stream) {
            return stream.iterator();
        }
        Iterator<?> items = result instanceof Path ? null : Plain.items(result);
        return items == null ? Collections.singleton(result).iterator() : items;
    }

    private @Nullable Object evaluateInGroovy(String script) {
        GremlinGroovyScriptEngine engine = new GremlinGroovyScriptEngine(
                TvaGremlinPlugin.instance().getCustomizers("gremlin-groovy").orElse(new Customizer[0]));
        engine.getContext().setWriter(out);
        Bindings bindings = engine.createBindings();
        bindings.put("graph", graph);
        bindings.put("g", graph.traversal());
        try {
            return engine.eval(script, bindings);
        } catch (ScriptException e) {
            throw explain(e);
        }
    }

    private static RuntimeException explain(ScriptException failure) {
        Throwable cause = failure;
        while (cause instanceof ScriptException && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof MultipleCompilationErrorsException errors) {
            SyntaxException syntax = errors.getErrorCollector().getSyntaxError(0);
            if (syntax != null) {
                return new Refusal(
                        "The script has an error at line " + syntax.getLine() + ", column " + syntax.getStartColumn()
                                + ": " + syntax.getOriginalMessage().strip(),
                        failure);
            }
        }
        if (cause instanceof MissingPropertyException missing) {
            return new Refusal(
                    "The script uses the unknown name '" + missing.getProperty() + "'; if it is text, put it in quotes",
                    failure);
        }
        if (cause instanceof MissingMethodException missing) {
            return new Refusal(unknownMethod(missing), failure);
        }
        if (cause instanceof RuntimeException unchecked) {
            return unchecked;
        }
        if (cause instanceof VirtualMachineError error) {
            throw error;
        }
        return new Refusal("The script failed: " + cause, failure);
    }

    /** Suggests a name for a misspelt step. For a known name with the wrong arguments, Groovy's own message is kept. */
    private static String unknownMethod(MissingMethodException missing) {
        Set<String> known = Arrays.stream(missing.getType().getMethods())
                .map(Method::getName)
                .collect(Collectors.toCollection(TreeSet::new));
        boolean isGremlin = Traversal.class.isAssignableFrom(missing.getType())
                || TraversalSource.class.isAssignableFrom(missing.getType());
        return isGremlin && !known.contains(missing.getMethod())
                ? "The script calls the unknown step " + missing.getMethod() + "(). Did you mean "
                        + Suggestions.nearest(missing.getMethod(), known) + "()?"
                : "The script calls an unknown step or method. " + missing.getMessage();
    }
}
