package io.tva.server.script;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.ATNConfigSet;
import org.antlr.v4.runtime.atn.DecisionState;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.dfa.DFA;
import org.antlr.v4.runtime.dfa.DFAState;
import org.antlr.v4.runtime.tree.ParseTree;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinErrorListener;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinLexer;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParser;
import org.apache.tinkerpop.gremlin.language.grammar.GremlinParserException;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.jspecify.annotations.Nullable;

/**
 * TinkerPop's parser, with bounds on its time and memory. It stops when its thread is interrupted. ANTLR's cache of
 * predictions, which would grow with every new script and never be freed, is emptied when it gets large.
 */
final class BoundedParser {
    /** The cache's size is counted in ANTLR's configurations, which take roughly 100 bytes each. */
    static final long MOST_CONFIGURATIONS = 200_000;

    static final DFA[] PREDICTIONS = IntStream.range(0, GremlinParser._ATN.getNumberOfDecisions())
            .mapToObj(decision -> new DFA(GremlinParser._ATN.getDecisionState(decision), decision))
            .toArray(DFA[]::new);

    private static final AtomicLong CONFIGURATIONS = new AtomicLong();

    private static final int LIST = alternativeFor("[1]");
    private static final int MAP = alternativeFor("[1:1]");

    private BoundedParser() {}

    /** @param opensMap whether the square bracket at an index opens a map */
    static ParseTree parse(List<? extends Token> tokens, IntPredicate opensMap) {
        try {
            return parse(tokens, opensMap, PredictionMode.SLL);
        } catch (GremlinParserException e) {
            // The quick mode rejects some valid scripts, so only the full mode can say that a script is wrong.
            return parse(tokens, opensMap, PredictionMode.LL);
        }
    }

    private static ParseTree parse(List<? extends Token> tokens, IntPredicate opensMap, PredictionMode mode) {
        GremlinParser parser = new GremlinParser(new CommonTokenStream(new ListTokenSource(tokens)));
        parser.setInterpreter(new Simulator(parser, opensMap));
        parser.getInterpreter().setPredictionMode(mode);
        parser.removeErrorListeners();
        parser.addErrorListener(new GremlinErrorListener());
        return parser.queryList();
    }

    /** The alternative of the rule {@code genericLiteral} that the grammar takes for a sample. */
    private static int alternativeFor(String literal) {
        CommonTokenStream tokens = new CommonTokenStream(new GremlinLexer(CharStreams.fromString(literal)));
        tokens.fill();
        DecisionState decision = GremlinParser._ATN.decisionToState.stream()
                .filter(state -> state.ruleIndex == GremlinParser.RULE_genericLiteral)
                .findFirst()
                .orElseThrow();
        return new GremlinParser(tokens).getInterpreter().adaptivePredict(tokens, decision.decision, null);
    }

    private static final class Simulator extends ParserATNSimulator {
        private final IntPredicate opensMap;

        Simulator(GremlinParser parser, IntPredicate opensMap) {
            // Null leaves out ANTLR's second cache, of contexts, which cannot be emptied.
            super(parser, GremlinParser._ATN, PREDICTIONS, null);
            this.opensMap = opensMap;
        }

        /**
         * A map's key may be a list, so to tell a list from a map ANTLR would read the whole first item, at every level
         * of nesting. That takes quadratic time and memory. The lexed script already knows which one a bracket opens.
         */
        @Override
        public int adaptivePredict(TokenStream input, int decision, ParserRuleContext context) {
            if (!(context instanceof GremlinParser.GenericLiteralContext) || input.LA(1) != GremlinParser.LBRACK) {
                return super.adaptivePredict(input, decision, context);
            }
            return opensMap.test(input.index()) ? MAP : LIST;
        }

        @Override
        protected @Nullable ATNConfigSet computeReachSet(ATNConfigSet from, int token, boolean fullContext) {
            if (Thread.currentThread().isInterrupted()) {
                throw new TraversalInterruptedException();
            }
            return super.computeReachSet(from, token, fullContext);
        }

        @Override
        @SuppressWarnings("ReferenceEquality") // ANTLR returns an equal state if it has one already.
        protected DFAState addDFAState(DFA dfa, DFAState state) {
            DFAState kept = super.addDFAState(dfa, state);
            if (kept == state && CONFIGURATIONS.addAndGet(state.configs.size()) > MOST_CONFIGURATIONS) {
                CONFIGURATIONS.set(0);
                // This puts new automata in the array. Predictions that are under way go on with the old ones.
                clearDFA();
            }
            return kept;
        }
    }
}
