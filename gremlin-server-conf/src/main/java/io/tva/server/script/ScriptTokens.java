package io.tva.server.script;

import io.tva.server.guard.Refused;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinErrorListener;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;

/** The tokens of one script. */
final class ScriptTokens {
    /** A token takes up to a few hundred bytes once it is parsed, and one script must not fill the heap. */
    private static final long MOST_TOKENS = Runtime.getRuntime().maxMemory() / 1024;

    /** The methods whose arguments TinkerPop's grammar wants as literals, although any value would do. */
    private static final Set<Integer> TAKE_ONLY_LITERALS =
            Set.of(GremlinLexer.K_WITH, GremlinLexer.K_WITHSACK, GremlinLexer.K_WITHSIDEEFFECT, GremlinLexer.K_INJECT);

    private static final char VARIABLE_AS_LITERAL = Character.MAX_VALUE - 1;

    private final List<Token> tokens = new ArrayList<>();
    private final BitSet variablesAsLiterals = new BitSet();
    private final BitSet bracketsWithColon = new BitSet();

    ScriptTokens(String script) {
        GremlinLexer lexer = new GremlinLexer(CharStreams.fromString(script));
        lexer.removeErrorListeners();
        lexer.addErrorListener(new GremlinErrorListener());
        Token token;
        do {
            token = lexer.nextToken();
            tokens.add(token);
            if (tokens.size() > MOST_TOKENS) {
                throw Refused.malformed("With this server's heap, a script may have up to " + MOST_TOKENS
                        + " tokens; send long lists of values as bindings");
            }
        } while (token.getType() != Token.EOF);
        readBrackets();
    }

    private void readBrackets() {
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 1; i < tokens.size(); i++) {
            switch (type(i)) {
                case GremlinLexer.LPAREN, GremlinLexer.LBRACK, GremlinLexer.LBRACE -> open.push(i);
                case GremlinLexer.RPAREN, GremlinLexer.RBRACK, GremlinLexer.RBRACE -> open.poll();
                case GremlinLexer.COLON -> bracketsWithColon.set(open.isEmpty() ? 0 : open.getFirst());
                case GremlinLexer.Identifier ->
                    variablesAsLiterals.set(
                            i, !open.isEmpty() && takesOnlyLiterals(open.getFirst()) && endsValue(type(i + 1)));
                default -> {}
            }
        }
    }

    private boolean takesOnlyLiterals(int bracket) {
        return type(bracket) != GremlinLexer.LPAREN || TAKE_ONLY_LITERALS.contains(type(bracket - 1));
    }

    private static boolean endsValue(int type) {
        return type == GremlinLexer.COMMA
                || type == GremlinLexer.RPAREN
                || type == GremlinLexer.RBRACK
                || type == GremlinLexer.RBRACE;
    }

    int size() {
        return tokens.size();
    }

    Token get(int index) {
        return tokens.get(index);
    }

    int type(int index) {
        return tokens.get(index).getType();
    }

    /** Whether this token is a variable in a place where the grammar allows only a literal. */
    boolean isVariableAsLiteral(int index) {
        return variablesAsLiterals.get(index);
    }

    /** Whether the square bracket at this index opens a map, and not a list. */
    boolean opensMap(int index) {
        return bracketsWithColon.get(index);
    }

    boolean has(int type) {
        for (Token token : tokens) {
            if (token.getType() == type) {
                return true;
            }
        }
        return false;
    }

    /** A character for each token's type. Scripts that differ only in their values and names have the same shape. */
    String shape() {
        char[] shape = new char[tokens.size()];
        for (int i = 0; i < shape.length; i++) {
            shape[i] = isVariableAsLiteral(i) ? VARIABLE_AS_LITERAL : (char) type(i);
        }
        return new String(shape);
    }
}
