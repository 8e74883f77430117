package io.tva.server.script;

import io.tva.server.guard.Refused;
import io.tva.server.guard.ScriptCheck;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParserException;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.jspecify.annotations.Nullable;

/** Evaluates gremlin-lang with TinkerPop's own grammar and visitors. It is safe for any number of threads. */
public final class GremlinLang {
    private static final int MOST_CACHED_TOKENS = 30_000;
    private static final int LONGEST_CACHED_SCRIPT = 2_000;

    private static final Pattern SHORTHAND = Pattern.compile("\\b(asOf|asOfVersion|createdIn|history|current|restore"
            + "|restoreVersion|bfs|sssp|wcc|reach|diff|changes|commits|overTime|createIndex|dropIndex"
            + "|effective|knownAt|knownAtVersion|tag|tags|dropTag|g\\.between|g\\.pageRank)\\(");

    private final boolean guarded;
    private final Map<String, Template> templates = new ConcurrentHashMap<>();
    private final AtomicInteger cachedTokens = new AtomicInteger();

    /** @param guarded whether to refuse a script that names a file or a class */
    public GremlinLang(boolean guarded) {
        this.guarded = guarded;
    }

    /** Runs a script on the source that is bound as {@code g}, and returns the value of its last statement. */
    public @Nullable Object evaluate(String script, Map<String, Object> variables) {
        return evaluate(script, variables, running -> {});
    }

    /** Also tells {@code holds} what a terminal method in the script, such as {@code toList()}, is working on. */
    public @Nullable Object evaluate(String script, Map<String, Object> variables, Consumer<Object> holds) {
        if (!(variables.get("g") instanceof GraphTraversalSource g)) {
            throw Refused.invalid(
                    "The name g must stand for a traversal source; check the request's aliases and bindings");
        }
        ScriptTokens tokens;
        Template template;
        try {
            tokens = new ScriptTokens(script);
            template = templateOf(tokens);
        } catch (GremlinParserException e) {
            throw new GremlinParserException("Failed to interpret Gremlin query: " + e.getMessage() + advice(script));
        }
        boolean needsCheck = guarded && (tokens.has(GremlinLexer.K_IO) || tokens.has(GremlinLexer.K_WITHSTRATEGIES));
        return template.<@Nullable Object>fill(tokens, variables, tree -> {
            if (needsCheck) {
                ScriptCheck.check(tree, variables);
            }
            return new Interpreter(g, variables, holds).visit(tree);
        });
    }

    private Template templateOf(ScriptTokens tokens) {
        if (tokens.size() > LONGEST_CACHED_SCRIPT) {
            return new Template(tokens);
        }
        String shape = tokens.shape();
        Template template = templates.get(shape);
        if (template == null) {
            template = new Template(tokens);
            if (cachedTokens.addAndGet(tokens.size()) > MOST_CACHED_TOKENS) {
                cachedTokens.set(tokens.size());
                templates.clear();
            }
            templates.put(shape, template);
        }
        return template;
    }

    private static String advice(String script) {
        if (script.contains("withComputer(")) {
            return ". This script was read as gremlin-lang, which has no withComputer(): write"
                    + " g.withStrategies(VertexProgramStrategy)";
        }
        return SHORTHAND.matcher(script).find()
                ? ". This script was read as gremlin-lang, which has no shorthands: write g.with('asOf', time) or"
                        + " call('tva.history'), or start the server with --allow-groovy"
                : "";
    }
}
