package io.tva.io.bulk;

import static java.util.Objects.requireNonNull;

import io.tva.engine.columnar.ColumnType;
import io.tva.io.history.Event;
import io.tva.io.history.Events;
import io.tva.io.report.Progress;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects events from any reader into pages. */
final class EventPages {
    private static final int FIRST_ROWS = 64;
    private static final int MOST_ROWS = 1 << 14;
    private static final int BYTES_FOR_AN_OBJECT = 48;

    private EventPages() {}

    /** The pages come source by source, which is the order that events with equal times have. */
    static List<Page> of(Events events, List<Event.Source> sources, Budget budget, Progress progress)
            throws IOException {
        IdentityHashMap<Event.Source, List<Draft>> bySource = new IdentityHashMap<>();
        sources.forEach(source -> bySource.put(source, new ArrayList<>()));
        for (Event event; (event = events.next()) != null; progress.advance(1)) {
            List<Draft> drafts = requireNonNull(bySource.get(event.source()));
            Draft draft = drafts.isEmpty() ? null : drafts.get(drafts.size() - 1);
            if (draft == null || draft.count == draft.times.length) {
                int rows = draft == null ? FIRST_ROWS : Math.min(MOST_ROWS, 2 * draft.count);
                draft = new Draft(event.source(), rows, budget);
                drafts.add(draft);
            }
            draft.add(event);
        }
        return sources.stream()
                .flatMap(source -> requireNonNull(bySource.get(source)).stream())
                .map(Draft::toPage)
                .toList();
    }

    private static final class Draft {
        final long[] times;
        int count;

        private final Event.Source source;
        private final Budget budget;
        private final long[] lines;
        private final long[] ends;

        /** The id, the label, the two ends, and then the values. */
        private final List<PageColumn> columns = new ArrayList<>();

        Draft(Event.Source source, int rows, Budget budget) {
            int width = 4 + source.keys().size();
            budget.spend(rows * (Budget.BYTES_FOR_A_ROW + (3L + width) * Budget.BYTES_FOR_A_CELL));
            this.source = source;
            this.budget = budget;
            times = new long[rows];
            lines = new long[rows];
            ends = new long[rows];
            for (int i = 0; i < width; i++) {
                columns.add(new PageColumn(new byte[rows], new long[rows], new ArrayList<>(0)));
            }
        }

        void add(Event event) {
            times[count] = event.time();
            lines[count] = event.line();
            ends[count] = event.end();
            int objects = add(0, event.id()) + add(1, event.label()) + add(2, event.from()) + add(3, event.to());
            for (int i = 0; i < event.values().size(); i++) {
                objects += add(4 + i, BulkRows.storable(event.values().get(i)));
            }
            if (objects > 0) {
                budget.spend((long) objects * BYTES_FOR_AN_OBJECT + 2L * event.weight());
            }
            count++;
        }

        /** Returns how many objects that has kept. */
        private int add(int column, @Nullable Object value) {
            int before = columns.get(column).objects.size();
            columns.get(column).add(count, value);
            return columns.get(column).objects.size() - before;
        }

        Page toPage() {
            columns.forEach(column -> column.complete(count));
            boolean statesEnds = Arrays.stream(ends, 0, count).anyMatch(end -> end != Event.UNSTATED);
            long[] keptLines = lines;
            return new Page(
                    source,
                    count,
                    row -> keptLines[row],
                    times,
                    statesEnds ? ends : null,
                    ifUsed(0),
                    ifUsed(1),
                    ifUsed(2),
                    ifUsed(3),
                    columns.subList(4, columns.size()));
        }

        private @Nullable PageColumn ifUsed(int column) {
            return columns.get(column).isAll(ColumnType.REMOVED) ? null : columns.get(column);
        }
    }
}
