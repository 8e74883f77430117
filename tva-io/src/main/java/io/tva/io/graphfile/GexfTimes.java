package io.tva.io.graphfile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tva.engine.time.Micros;
import io.tva.io.graphfile.GexfElement.Spell;
import io.tva.io.history.Event;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.value.BadValue;
import io.tva.io.value.Conventions;
import io.tva.io.value.Numbers;
import io.tva.io.value.TimeProfile;
import io.tva.io.value.TimeReader;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the times of a GEXF file, which it treats as one column of a table. */
final class GexfTimes {
    /** A half-open period in epoch microseconds. The least and the greatest long leave an end open. */
    record Period(long start, long end) {
        static final Period ALWAYS = new Period(Long.MIN_VALUE, Event.OPEN);
    }

    private static final Pattern EXPONENT = Pattern.compile("-?\\d\\.\\d{1,20}E\\d\\d?");
    private static final Pattern YEAR = Pattern.compile("(1[5-9]|20)\\d\\d(\\.0)?");
    private static final long CLOCK_SKEW = 60 * Micros.PER_SECOND;

    private final String file;
    private final GraphContent content;
    private final TimeReader reader;
    private final NavigableSet<Long> timestamps = new TreeSet<>();
    private final long future = Micros.of(Instant.now()) + CLOCK_SKEW;

    GexfTimes(String file, List<Spell> spells, Conventions conventions, GraphContent content) {
        this.file = file;
        this.content = content;
        TimeProfile profile = new TimeProfile(conventions);
        boolean allYears = conventions.timeUnit() == null && conventions.timeFormat() == null;
        for (Spell spell : spells) {
            for (String time : times(spell)) {
                profile.add(plain(time), spell.line());
                allYears = allYears && YEAR.matcher(time).matches();
            }
        }
        long line = spells.get(0).line();
        try {
            reader = profile.reader(warning -> content.warn(line, warning));
        } catch (BadValue e) {
            throw new Refusal(file + ": " + e.getMessage(), e);
        }
        if (allYears) {
            content.warn(line, "the times are read as a counter; if they are years, pass --time-unit year");
        }
        for (Spell spell : spells) {
            if (spell.isTimestamp()) {
                timestamps.add(micros(requireNonNull(spell.start()), spell));
            }
        }
    }

    static List<String> times(Spell spell) {
        return Stream.of(spell.start(), spell.end()).filter(Objects::nonNull).toList();
    }

    /** When an element exists. A timestamp is a frame of the timeline, which lasts until the file's next timestamp. */
    Period ofElement(Spell spell) {
        Period period = ofValue(spell);
        return spell.isTimestamp()
                ? new Period(period.start(), requireNonNullElse(timestamps.higher(period.start()), Event.OPEN))
                : period;
    }

    /** When a value holds, unless one that starts later takes its place. */
    Period ofValue(Spell spell) {
        long start = spell.start() == null ? Long.MIN_VALUE : micros(spell.start(), spell);
        long end = spell.end() == null ? Event.OPEN : micros(spell.end(), spell);
        if (end < start) {
            throw Refusal.at(
                    file,
                    spell.line(),
                    "a period ends at " + Micros.format(end) + ", before its start at " + Micros.format(start),
                    null);
        }
        if (start > future) {
            throw Refusal.at(
                    file,
                    spell.line(),
                    "a period starts at " + Micros.format(start) + ", in the future; correct it, or check --time-unit",
                    null);
        }
        if (end > future && end != Event.OPEN) {
            content.warn(spell.line(), "an end that is still to come is read as no end");
            return new Period(start, Event.OPEN);
        }
        // In Gephi, a period that ends where it starts exists at that moment.
        return new Period(start, end == start ? start + 1 : end);
    }

    private long micros(String time, Spell spell) {
        try {
            return reader.micros(plain(time));
        } catch (BadValue e) {
            throw Refusal.at(file, spell.line(), Words.quote(time) + " " + e.getMessage(), e);
        }
    }

    /** Gephi prints its times as Java prints doubles: 2001.0, or 1.5E12. */
    private static String plain(String time) {
        if (EXPONENT.matcher(time).matches()) {
            return new BigDecimal(time).stripTrailingZeros().toPlainString();
        }
        String whole = time.endsWith(".0") ? time.substring(0, time.length() - 2) : time;
        return Numbers.isPlainLong(whole) ? whole : time;
    }
}
