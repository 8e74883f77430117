package io.tva.server.script;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.ParseTreeVisitor;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser.GenericLiteralContext;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser.NullLiteralContext;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParserException;
import org.apache.tinkerpop.gremlin.language.grammar.VariableResolverException;
import org.jspecify.annotations.Nullable;

/**
 * The parse tree of every script that has one {@linkplain ScriptTokens#shape shape}. Its leaves hold no text of their
 * own: they read it from the script that the current thread is evaluating. So threads can share the tree, and a query
 * that comes again with other values is not parsed again.
 *
 * <p>A variable in a place where the grammar wants a literal, as in {@code g.with('asOf', t)}, is parsed as the literal
 * {@code null}. That node is then replaced by one that evaluates to the variable's value.
 */
final class Template {
    private record Evaluation(ScriptTokens tokens, Map<String, Object> variables) {}

    private static final ThreadLocal<Evaluation> CURRENT = new ThreadLocal<>();

    private final ParseTree tree;

    Template(ScriptTokens tokens) {
        List<Slot> slots = new ArrayList<>(tokens.size());
        for (int i = 0; i < tokens.size(); i++) {
            slots.add(new Slot(tokens.get(i), i, tokens.isVariableAsLiteral(i)));
        }
        CURRENT.set(new Evaluation(tokens, Map.of()));
        try {
            tree = BoundedParser.parse(slots, tokens::opensMap);
        } finally {
            CURRENT.remove();
        }
        insertVariables(tree);
    }

    /** Hands the tree to a visitor, filled in with a script of this shape. */
    <R extends @Nullable Object> R fill(
            ScriptTokens tokens, Map<String, Object> variables, Function<ParseTree, R> visit) {
        CURRENT.set(new Evaluation(tokens, variables));
        try {
            return visit.apply(tree);
        } finally {
            CURRENT.remove();
        }
    }

    private static void insertVariables(ParseTree node) {
        if (node instanceof GenericLiteralContext literal
                && literal.getChild(0) instanceof NullLiteralContext standIn
                && standIn.getStart() instanceof Slot slot
                && slot.isVariable) {
            literal.children.set(0, new Variable(literal, standIn.K_NULL()));
        } else if (node.getPayload() instanceof Slot slot && slot.isVariable) {
            throw new GremlinParserException(
                    "A variable cannot stand at line " + slot.getLine() + ", column " + slot.getCharPositionInLine());
        } else {
            for (int i = 0; i < node.getChildCount(); i++) {
                insertVariables(node.getChild(i));
            }
        }
    }

    private static final class Slot extends CommonToken {
        private final int position;
        private final boolean isVariable;

        Slot(Token token, int position, boolean isVariable) {
            super(isVariable ? GremlinLexer.K_NULL : token.getType());
            this.position = position;
            this.isVariable = isVariable;
            setChannel(token.getChannel());
            setLine(token.getLine());
            setCharPositionInLine(token.getCharPositionInLine());
        }

        @Override
        public String getText() {
            return requireNonNull(CURRENT.get()).tokens().get(position).getText();
        }
    }

    private static final class Variable extends NullLiteralContext {
        Variable(GenericLiteralContext parent, TerminalNode name) {
            super(parent, parent.invokingState);
            addAnyChild(name);
        }

        @Override
        @SuppressWarnings(
                "unchecked") // TinkerPop's visitor of literals returns Object, and the others ignore the result.
        public <T> @Nullable T accept(ParseTreeVisitor<? extends T> visitor) {
            Map<String, Object> variables = requireNonNull(CURRENT.get()).variables();
            if (!variables.containsKey(getText())) {
                throw new VariableResolverException("No variable found for " + getText());
            }
            return (T) variables.get(getText());
        }
    }
}
