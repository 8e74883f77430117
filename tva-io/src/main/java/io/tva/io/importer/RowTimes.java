package io.tva.io.importer;

import io.tva.io.history.Event;
import io.tva.io.report.Words;
import io.tva.io.table.Row;
import io.tva.io.value.BadValue;
import io.tva.io.value.Forever;
import io.tva.io.value.InclusiveEnds;
import io.tva.io.value.TimeReader;
import org.jspecify.annotations.Nullable;

/** Reads the times and the ends of one table's rows, in epoch microseconds. */
final class RowTimes {
    private final Table table;
    private final TimeCells starts;
    private final TimeCells ends;
    private final TimeReader reader;
    private final TimeBounds bounds;
    private final @Nullable InclusiveEnds inclusive;

    RowTimes(TableProfile profile, ImportOptions options, TimeBounds bounds) {
        this.table = profile.table();
        this.starts = profile.starts();
        this.ends = profile.ends();
        this.reader = profile.timeReader();
        this.bounds = bounds;
        this.inclusive = options.ends == ImportOptions.Ends.INCLUSIVE && ends.exists() ? measurePrecision() : null;
    }

    private InclusiveEnds measurePrecision() {
        InclusiveEnds precision = new InclusiveEnds(reader);
        table.forEachRow("Dating", row -> {
            try {
                long end = parseEnd(ends.text(row));
                if (end != Event.OPEN) {
                    precision.add(end);
                }
                if (!starts.text(row).isEmpty()) {
                    precision.add(reader.micros(starts.text(row)));
                }
            } catch (BadValue reportedWhenTheRowIsRead) {
                // The row is reported later, when it is converted.
            }
        });
        return precision;
    }

    /** @param untimed the row's time if it has none of its own */
    long start(Row row, long untimed) {
        if (!table.hasAllCells(row)) {
            throw new BadValue(table.wrongWidth(row));
        }
        String cell = starts.text(row);
        if (cell.isEmpty()) {
            if (starts.exists() && !table.hasOptionalTimes()) {
                throw new BadValue(starts.last().about("the cell is empty, but a row needs its time"));
            }
            return untimed;
        }
        try {
            return bounds.checkStart(reader.micros(cell));
        } catch (BadValue e) {
            throw located(starts, cell, e);
        }
    }

    /** The end, which may lie in the future; or {@link Event#OPEN} or {@link Event#UNSTATED}. */
    long end(Row row, long start) {
        if (!ends.exists()) {
            return Event.UNSTATED;
        }
        String cell = ends.text(row);
        try {
            long end = parseEnd(cell);
            return end == Event.OPEN
                    ? end
                    : bounds.checkEnd(start, inclusive == null ? end : inclusive.after(end, cell));
        } catch (BadValue e) {
            throw located(ends, cell, e);
        }
    }

    /** The end as it is written, for a row that has one. */
    long writtenEnd(Row row) {
        return parseEnd(ends.text(row));
    }

    private long parseEnd(String cell) {
        if (cell.isEmpty() || Forever.isSpelled(cell)) {
            return Event.OPEN;
        }
        long end = reader.micros(cell);
        return Forever.isTime(end) ? Event.OPEN : end;
    }

    private static BadValue located(TimeCells cells, String cell, BadValue problem) {
        return new BadValue(cells.last().about(Words.quote(cell) + " " + problem.getMessage()));
    }
}
