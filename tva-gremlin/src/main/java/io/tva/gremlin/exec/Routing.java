package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.tinkerpop.gremlin.process.traversal.Pick;
import org.jspecify.annotations.Nullable;

/** Decides which rows go to which branches of a {@code union}, a {@code choose} or a {@code branch}. */
public final class Routing {
    private final Supplier<String> description;
    private final Function<Run, Function<Rows, Found[]>> opener;

    private Routing(Supplier<String> description, Function<Run, Function<Rows, Found[]>> opener) {
        this.description = description;
        this.opener = opener;
    }

    /** Every row goes to every branch. */
    public static Routing toAll(int branches) {
        return new Routing(() -> "union", run -> rows -> {
            Found[] routes = new Found[branches];
            Arrays.fill(routes, Found.all(Vector.EMPTY, rows.size));
            return routes;
        });
    }

    /** The rows that pass a test go to the first branch, and the others to the second. */
    public static Routing byTest(Expression test) {
        return new Routing(() -> "choose(" + test + ")", run -> {
            Evaluator evaluator = test.open(run);
            return rows -> {
                Found passed = evaluator.evaluate(rows);
                return new Found[] {passed, passed.rest(rows.size)};
            };
        });
    }

    /**
     * A row goes to the branches whose keys accept its choice. Those with keys come first, and then one for each pick.
     *
     * @param firstOnly whether a row goes to one branch at most
     */
    public static Routing byChoice(Expression choice, List<Expression> keys, List<Pick> picks, boolean firstOnly) {
        return new Routing(() -> "choose(" + choice + ")" + keys + picks, run -> {
            Evaluator chooser = choice.open(run);
            Evaluator[] tests = Expression.openAll(keys, run);
            return rows -> {
                Found chosen = chooser.evaluate(rows);
                @Nullable Pick[] picked = picksOf(chosen, rows.size);
                boolean[] routed = new boolean[rows.size];
                Found[] routes = new Found[tests.length + picks.size()];
                for (int key = 0; key < tests.length; key++) {
                    Found open = Expression.select(
                            chosen.count(),
                            i -> picked[chosen.places()[i]] == null && !(firstOnly && routed[chosen.places()[i]]));
                    Found asked = new Found(
                            chosen.valuesKeptBy(open), open.within(chosen).places(), open.count());
                    routes[key] = open.count() == 0
                            ? Found.NOTHING
                            : tests[key]
                                    .evaluate(keys.get(key).startsFor(rows, asked))
                                    .within(asked);
                    for (int i = 0; i < routes[key].count(); i++) {
                        routed[routes[key].places()[i]] = true;
                    }
                }
                for (int i = 0; i < picks.size(); i++) {
                    Pick pick = picks.get(i);
                    routes[tests.length + i] = Expression.select(
                            rows.size,
                            row -> pick == Pick.any
                                    || pick == picked[row]
                                    || (pick == Pick.none
                                            && !routed[row]
                                            && (picked[row] == null || !picks.contains(picked[row]))));
                }
                return routes;
            };
        });
    }

    /** For each row, the pick that it has for a choice, or null if its choice is an ordinary value. */
    private static @Nullable Pick[] picksOf(Found chosen, int size) {
        @Nullable Pick[] picks = new Pick[size];
        Arrays.fill(picks, Pick.unproductive);
        for (int i = 0; i < chosen.count(); i++) {
            picks[chosen.places()[i]] = chosen.values().type == Vector.Type.OBJECT
                            && chosen.values().get(i) instanceof Pick pick
                    ? pick
                    : null;
        }
        return picks;
    }

    /**
     * The step that sends rows down the branches.
     *
     * @param gathers whether a branch has a barrier. As in TinkerPop, each branch then takes all its rows together, and the
     *     branches take turns. Otherwise the results come row by row.
     */
    public Operation into(List<Pipeline> children, boolean gathers) {
        return Operation.of(() -> description.get() + children, (run, input) -> {
            Branch[] branches = Branch.all(run, children);
            Function<Rows, Found[]> router = opener.apply(run);
            return gathers
                    ? new Gathering(run, input, router, branches)
                    : new Fanout(run, input, true, starts -> {
                        Found[] routes = router.apply(starts);
                        if (starts.size == 1) {
                            return new InTurn(starts, routes, branches);
                        }
                        List<Results> all = new ArrayList<>(routes.length);
                        for (int i = 0; i < routes.length; i++) {
                            Branch branch = branches[i];
                            if (routes[i].count() > 0) {
                                all.add(Results.fromSome(
                                        starts, routes[i], own -> Results.of(branch.from(own, own.size))));
                            }
                        }
                        return all.size() == 1 ? all.get(0) : new Interleaved(Rows.EMPTY, all);
                    });
        });
    }

    /** The results from a single row, which need no interleaving: those of each of its branches, one after another. */
    private static final class InTurn implements Results {
        private final Rows start;
        private final Found[] routes;
        private final Branch[] branches;
        private int turn;
        private @Nullable Operator results;

        InTurn(Rows start, Found[] routes, Branch[] branches) {
            this.start = start;
            this.routes = routes;
            this.branches = branches;
        }

        @Override
        public @Nullable Rows next() {
            Rows rows = results == null ? null : results.next();
            for (; rows == null && turn < branches.length; turn++) {
                results = routes[turn].count() == 0 ? null : branches[turn].from(start, 1);
                rows = results == null ? null : results.next();
            }
            return rows;
        }

        @Override
        public void skip(int origin) {
            if (origin >= 0) {
                results = null;
                turn = branches.length;
            }
        }
    }

    private static final class Gathering extends PerOrigin {
        private final Function<Rows, Found[]> router;
        private final Branch[] branches;
        private final List<Merger> starts = new ArrayList<>();
        private int turn;
        private @Nullable Operator results;

        Gathering(Run run, Operator input, Function<Rows, Found[]> router, Branch[] branches) {
            super(run, input, false);
            this.router = router;
            this.branches = branches;
        }

        @Override
        void begin(boolean sameLoop) {
            starts.clear();
            for (Branch branch : branches) {
                starts.add(new Merger(run, 0));
                if (!sameLoop) {
                    branch.forget();
                }
            }
            turn = 0;
            results = null;
            for (Rows rows; (rows = take()) != null; ) {
                Found[] routes = router.apply(rows);
                for (int i = 0; i < routes.length; i++) {
                    starts.get(i).add(rows.keep(routes[i]));
                }
            }
        }

        @Override
        @Nullable
        Rows produce() {
            Rows rows = results == null ? null : results.next();
            for (; rows == null && turn < branches.length; turn++) {
                results = starts.get(turn).size() == 0
                        ? null
                        : branches[turn].nextRound(starts.get(turn).batches());
                rows = results == null ? null : results.next();
            }
            return rows;
        }
    }
}
