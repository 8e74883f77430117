package io.tva.server.guard;

import java.util.Map;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.tree.ParseTree;
import org.apache.commons.text.StringEscapeUtils;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinBaseVisitor;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParserException;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinQueryParser;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/** gremlin-lang runs no code, but it has {@code io()} and strategies. */
final class ScriptCheck extends GremlinBaseVisitor<@Nullable Object> {
    /** Keywords have one spelling, so a script without these words need not be parsed twice. */
    private static final Pattern NEEDS_A_LOOK = Pattern.compile("\\bio\\b|withStrategies");

    private static final Pattern SHORTHAND = Pattern.compile("\\b(asOf|asOfVersion|createdIn|history|current|restore"
            + "|restoreVersion|bfs|sssp|wcc|reach|diff|changes|commits|g\\.between|g\\.pageRank)\\(");

    private final Map<?, ?> bindings;

    private ScriptCheck(Map<?, ?> bindings) {
        this.bindings = bindings;
    }

    static void check(String script, Map<?, ?> bindings) {
        boolean mayHaveShorthand = SHORTHAND.matcher(script).find();
        if (!mayHaveShorthand && !NEEDS_A_LOOK.matcher(script).find()) {
            return;
        }
        try {
            GremlinQueryParser.parse(script, new ScriptCheck(bindings));
        } catch (GremlinParserException e) {
            String advice = ". This server reads scripts as gremlin-lang, which has no shorthands: write"
                    + " g.with('asOf', time) or call('tva.history'), or start it with --allow-groovy";
            throw new Refused(
                    ResponseStatusCode.SERVER_ERROR_EVALUATION, e.getMessage() + (mayHaveShorthand ? advice : ""));
        } catch (StackOverflowError e) {
            throw Refused.malformed("The script is nested too deeply");
        }
    }

    @Override
    public @Nullable Object visitTraversalSourceSpawnMethod_io(GremlinParser.TraversalSourceSpawnMethod_ioContext io) {
        throw Refused.forbidden("io()");
    }

    @Override
    public @Nullable Object visitTraversalStrategy(GremlinParser.TraversalStrategyContext strategy) {
        String name = strategy.classType().getText();
        Names.checkStrategy(name);
        if (Names.expandsSettings(name)) {
            for (GremlinParser.ConfigurationContext setting : strategy.configuration()) {
                checkSetting(name, setting.getChild(0).getText(), setting.genericArgument());
            }
        }
        return visitChildren(strategy);
    }

    /** Text can reach a setting as a literal, a variable or the result of a traversal. */
    private void checkSetting(String strategy, String key, ParseTree node) {
        if (node instanceof GremlinParser.TerminatedTraversalContext) {
            throw Refused.forbidden("a computed setting of " + strategy);
        } else if (node instanceof GremlinParser.VariableContext) {
            // A session also has the variables of earlier requests, which cannot be seen from here.
            if (!bindings.containsKey(node.getText())) {
                throw Refused.malformed("The variable " + node.getText() + " is a setting of " + strategy
                        + ", so it must be sent with this request");
            }
            Names.checkSetting(strategy, key, bindings.get(node.getText()));
        } else if (node.getChildCount() == 0) {
            String token = node.getText();
            boolean isText = token.startsWith("'") || token.startsWith("\"");
            Names.checkSetting(
                    strategy,
                    key,
                    isText ? StringEscapeUtils.unescapeJava(token.substring(1, token.length() - 1)) : token);
        }
        for (int i = 0; i < node.getChildCount() && !(node instanceof GremlinParser.VariableContext); i++) {
            checkSetting(strategy, key, node.getChild(i));
        }
    }
}
