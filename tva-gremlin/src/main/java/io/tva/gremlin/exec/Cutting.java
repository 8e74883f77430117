package io.tva.gremlin.exec;

import static java.util.Objects.requireNonNull;

import io.tva.engine.history.WatchedSnapshot;
import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Periods;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.RowsBuilder;
import io.tva.gremlin.row.Windows;
import io.tva.gremlin.view.Window;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes a range exact for any step that asks a child traversal a question.
 *
 * <p>The child checks whether its answer holds throughout the row's window. If it does not, the child throws a
 * {@link CutNeeded} with the periods in which it does, and the step is tried again on each of them. The step itself needs
 * to know nothing about time.
 */
final class Cutting {
    private Cutting() {}

    /** Applies a function to each row, or to each of the pieces that its child traversals ask for, oldest first. */
    static Rows inPieces(Run run, Rows rows, UnaryOperator<Rows> function) {
        RowsBuilder results = new RowsBuilder();
        Deque<Rows> pieces = new ArrayDeque<>();
        for (int row = 0; row < rows.size; row++) {
            pieces.push(rows.slice(row, row + 1));
            while (!pieces.isEmpty()) {
                run.checkInterrupt();
                Rows piece = pieces.pop();
                try {
                    results.addAll(function.apply(piece));
                } catch (CutNeeded cut) {
                    for (int i = cut.periods.size() - 1; i >= 0; i--) {
                        pieces.push(Narrowing.toPiece(piece, cut.periods.get(i)));
                    }
                }
            }
        }
        return results.build();
    }

    /**
     * Finds where a child's first result changes from one run over the whole window. Each of its results has a window of
     * its own, and at any instant the answer is the first of them that holds it.
     *
     * @param byValue whether it matters which result that is, and not only whether there is one
     * @return the answer, if it holds throughout
     */
    static Found byWindows(Branch child, Rows row, boolean byValue) {
        Answers answers = new Answers();
        Found first = Found.NOTHING;
        Window frame = null;
        Periods covered = new Periods();
        Operator results = child.fromEach(row);
        for (Rows found; (found = results.next()) != null; ) {
            first = first.count() == 0 ? Found.all(found.values, 1) : first;
            for (int i = 0; i < found.size; i++) {
                frame = narrowedFrame(frame, row.windows(0), found.windows(i));
                if (frame == null) {
                    return first;
                }
                Window own = Objects.requireNonNullElse(Windows.related(found.windows(i), frame), frame);
                LongArrayList fresh = covered.add(own.from(), own.to());
                answers.addAll(fresh, byValue ? found.get(i) : (Object) true);
                if (covered.covers(frame.from(), frame.to())) {
                    answers.requireOne(frame);
                    return first;
                }
            }
        }
        if (frame != null) {
            answers.addAll(covered.add(frame.from(), frame.to()), Expression.NOTHING);
            answers.requireOne(frame);
        }
        return first;
    }

    /**
     * Finds where any answer changes, whatever the steps behind it. It asks as of the window's start, notes the first later
     * change to anything that was read, and asks again from there.
     *
     * @param question gives equal answers for periods that need not be told apart
     */
    static void byInstants(Run run, Rows row, Function<Rows, @Nullable Object> question) {
        Windows windows = row.windows(0);
        if (windows == null) {
            return;
        }
        if (windows.earlier() != null) {
            throw inexact();
        }
        Window frame = windows.window();
        WatchedSnapshot watched = run.watch(frame.snapshot());
        Answers answers = new Answers();
        for (long at = frame.from(); at < frame.to(); run.checkInterrupt()) {
            Window instant = frame.instant(at, watched);
            long next = at >= frame.snapshot().version()
                    ? frame.to()
                    : frame.snapshot().nextVersion(at);
            if (instant != null) {
                watched.startAt(at);
                Object answer = question.apply(Narrowing.toPiece(row, instant));
                next = Math.min(frame.to(), watched.nextChange());
                answers.add(at, next, answer);
            }
            at = next;
        }
        answers.requireOne(frame);
    }

    /** Whether no window of a row holds more than one version, so that nothing can change in it. */
    static boolean isInstant(@Nullable Windows windows) {
        return windows == null || (windows.window().isInstant() && isInstant(windows.earlier()));
    }

    /** The one window of a row that its child's results narrow, or null if none has so far. */
    private static @Nullable Window narrowedFrame(
            @Nullable Window known, @Nullable Windows ofRow, @Nullable Windows ofResult) {
        Window frame = known;
        for (Windows each = ofRow; each != null; each = each.earlier()) {
            Window result = Windows.related(ofResult, each.window());
            if (result != null && !result.contains(each.window())) {
                if (frame != null && !frame.isRelatedTo(result)) {
                    throw inexact();
                }
                frame = each.window();
            }
        }
        return frame;
    }

    private static IllegalArgumentException inexact() {
        return new IllegalArgumentException(
                "A child traversal reads two ranges at once, such as that of between() and that of"
                        + " history(), so its answer cannot be exact in both. Ask it without the range, and end it with overTime(from, to)");
    }

    /** A child's answers, by period. */
    private static final class Answers {
        private final List<Answer> all = new ArrayList<>(2);

        void add(long from, long to, @Nullable Object value) {
            all.add(new Answer(from, to, value));
        }

        void addAll(LongArrayList bounds, @Nullable Object value) {
            for (int i = 0; i < bounds.size(); i += 2) {
                add(bounds.getLong(i), bounds.getLong(i + 1), value);
            }
        }

        /** Asks for a cut unless the answer is the same at every instant. A period that lasts no time has no instant. */
        void requireOne(Window frame) {
            all.removeIf(answer -> frame.narrow(answer.from, answer.to) == null);
            all.sort(Comparator.comparingLong(Answer::from));
            List<Window> periods = new ArrayList<>();
            for (int first = 0, last = 0; last < all.size(); last++) {
                if (last + 1 == all.size() || !Objects.deepEquals(all.get(last + 1).value, all.get(first).value)) {
                    periods.add(requireNonNull(frame.narrow(all.get(first).from, all.get(last).to)));
                    first = last + 1;
                }
            }
            if (periods.size() > 1) {
                throw new CutNeeded(periods);
            }
        }
    }

    private record Answer(long from, long to, @Nullable Object value) {}

    /** Not an error, so it has no stack trace. The nearest {@link #inPieces} catches it. */
    private static final class CutNeeded extends RuntimeException {
        private final transient List<Window> periods;

        CutNeeded(List<Window> periods) {
            super(null, null, false, false);
            this.periods = periods;
        }
    }
}
