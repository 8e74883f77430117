package io.tva.server.guard;

import java.util.Map;
import org.antlr.v4.runtime.tree.ParseTree;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinBaseVisitor;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;
import org.jspecify.annotations.Nullable;

/** Checks a gremlin-lang script. It cannot hold code, but {@code io()} names files and a strategy can name classes. */
public final class ScriptCheck extends GremlinBaseVisitor<@Nullable Object> {
    private final Map<String, Object> variables;

    private ScriptCheck(Map<String, Object> variables) {
        this.variables = variables;
    }

    public static void check(ParseTree script, Map<String, Object> variables) {
        new ScriptCheck(variables).visit(script);
    }

    @Override
    public @Nullable Object visitTraversalSourceSpawnMethod_io(GremlinParser.TraversalSourceSpawnMethod_ioContext io) {
        throw Refused.forbidden("io()");
    }

    @Override
    public @Nullable Object visitTraversalStrategy(GremlinParser.TraversalStrategyContext strategy) {
        String name = strategy.classType().getText();
        if (Names.expandsSettings(name)) {
            for (GremlinParser.ConfigurationContext setting : strategy.configuration()) {
                checkSetting(name, setting.getChild(0).getText(), setting.genericArgument());
            }
        }
        return visitChildren(strategy);
    }

    /** Text can reach a setting as a literal, as a variable, or as the result of a traversal. */
    private void checkSetting(String strategy, String key, ParseTree node) {
        if (node instanceof GremlinParser.TerminatedTraversalContext) {
            throw Refused.forbidden("a computed setting of " + strategy);
        }
        if (node.getChildCount() == 0) {
            String token = node.getText();
            boolean isText = token.startsWith("'") || token.startsWith("\"");
            Names.checkSetting(
                    strategy,
                    key,
                    isText
                            ? StringEscapeUtils.unescapeJava(token.substring(1, token.length() - 1))
                            : variables.getOrDefault(token, token));
        }
        for (int i = 0; i < node.getChildCount(); i++) {
            checkSetting(strategy, key, node.getChild(i));
        }
    }
}
