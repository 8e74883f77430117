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

/** Runs Gremlin-Groovy against one graph, in the calling thread's transaction. */
public final class Scripts {
    private final GremlinGroovyScriptEngine engine;
    private final Bindings bindings;

    /** @param out where a script's {@code println} goes */
    public Scripts(TvaGraph graph, PrintWriter out) {
        engine = new GremlinGroovyScriptEngine(
                TvaGremlinPlugin.instance().getCustomizers("gremlin-groovy").orElse(new Customizer[0]));
        engine.getContext().setWriter(out);
        bindings = engine.createBindings();
        bindings.put("graph", graph);
        bindings.put("g", graph.traversal());
    }

    /** The items of the script's final traversal or list, or else its one value. A traversal runs as they are read. */
    public Iterator<?> run(String script) {
        Object result;
        try {
            result = engine.eval(script, bindings);
        } catch (ScriptException e) {
            throw explain(e);
        }
        if (result == null) {
            return Collections.emptyIterator();
        }
        if (result instanceof BaseStream<?, ?> stream) {
            return stream.iterator();
        }
        Iterator<?> items = result instanceof Path ? null : Plain.items(result);
        return items == null ? Collections.singleton(result).iterator() : items;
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

    /** Groovy's own message is right for a known name with the wrong arguments, and noise for a misspelt step. */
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
