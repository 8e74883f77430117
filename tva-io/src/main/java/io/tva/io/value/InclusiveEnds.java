package io.tva.io.value;

import io.tva.engine.time.Micros;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;

/**
 * Moves an end that names the last moment of a period to the first moment after it. How long that moment is follows
 * from the whole table: a day if all its times are midnights, a second if all are whole seconds, and so on.
 */
public final class InclusiveEnds {
    private static final List<ChronoUnit> COARSEST_FIRST =
            List.of(ChronoUnit.DAYS, ChronoUnit.MINUTES, ChronoUnit.SECONDS, ChronoUnit.MILLIS, ChronoUnit.MICROS);
    /** SQL Server's datetime ends a day at 23:59:59.997. */
    private static final LocalTime END_OF_DAY = LocalTime.of(23, 59, 59, 990_000_000);

    private final ZoneId zone;
    private final boolean years;
    private int unit;

    public InclusiveEnds(TimeReader times) {
        zone = times.zone();
        years = times.unit() == EpochUnit.YEAR;
        unit = COARSEST_FIRST.indexOf(times.coarsestStep());
    }

    /** Takes note of a start or an end. Call it for all of them first. */
    public void add(long micros) {
        ZonedDateTime time = local(micros);
        while (!time.truncatedTo(COARSEST_FIRST.get(unit)).equals(time)) {
            unit++;
        }
    }

    /** The moment after an end, which was written as {@code cell}. */
    public long after(long micros, String cell) {
        ZonedDateTime time = local(micros);
        if (!time.toLocalTime().isBefore(END_OF_DAY)) {
            return Micros.of(time.toLocalDate().plusDays(1).atStartOfDay(zone).toInstant());
        }
        ChronoUnit step = years ? ChronoUnit.YEARS : COARSEST_FIRST.get(unit);
        WrittenTime written = WrittenTime.parseLoosely(cell);
        if (written != null && written.clock() == null) {
            step = LooseTimes.isMonth(cell) ? ChronoUnit.MONTHS : ChronoUnit.DAYS;
        }
        return Micros.of(time.plus(1, step).toInstant());
    }

    private ZonedDateTime local(long micros) {
        return Micros.toDateTime(micros).atZoneSameInstant(zone);
    }
}
