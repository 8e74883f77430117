package io.tva.io.graphfile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Micros;
import io.tva.io.graphfile.GexfElement.Spell;
import io.tva.io.graphfile.GexfElement.Value;
import io.tva.io.graphfile.GexfTimes.Period;
import io.tva.io.history.Event;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.value.Conventions;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Cuts the elements of a GEXF file into versions: one wherever a spell begins, or a value changes within one. */
final class GexfHistory {
    /** Each version repeats its element's values, and each spell of a node cuts its edges, so a small file can mean many. */
    private static final long VALUES_FOR_ANY_FILE = 5_000_000;

    private static final long VALUES_FOR_EACH_GIVEN = 100;

    private record Timed(Value value, Period period) {}

    private final String file;
    private final List<GexfElement> elements;
    private final GraphContent content;
    private final @Nullable GexfTimes times;
    private final Map<String, List<Period>> nodeLives = new HashMap<>();
    private final long mostValues;
    private long values;
    private long origin = Event.OPEN;

    /** @param zone the file's own, or null */
    GexfHistory(
            String file,
            List<GexfElement> elements,
            GraphFile.Options options,
            @Nullable ZoneId zone,
            GraphContent content) {
        this.file = file;
        this.elements = elements;
        this.content = content;
        List<Spell> spells = new ArrayList<>();
        long given = 0;
        for (GexfElement element : elements) {
            spells.addAll(element.spells());
            element.values().stream().map(Value::spell).filter(Objects::nonNull).forEach(spells::add);
            given += 1 + element.spells().size() + element.values().size();
        }
        mostValues = Math.max(VALUES_FOR_ANY_FILE, given * VALUES_FOR_EACH_GIVEN);
        spells.removeIf(spell -> GexfTimes.times(spell).isEmpty());
        times = spells.isEmpty() ? null : new GexfTimes(file, spells, inZone(options.conventions(), zone), content);
        for (Spell spell : spells) {
            Period period = requireNonNull(times).ofValue(spell);
            // What has only an end needs some time before that end in which to exist.
            origin = Math.min(origin, spell.start() == null ? period.end() - Micros.PER_MILLI : period.start());
        }
    }

    private static Conventions inZone(Conventions given, @Nullable ZoneId zone) {
        return zone == null
                ? given
                : new Conventions(zone, given.timeUnit(), given.timeFormat(), given.dateOrder(), given.decimalMark());
    }

    void addVersions() {
        for (ElementKind kind : List.of(ElementKind.VERTEX, ElementKind.EDGE)) {
            for (GexfElement element : elements) {
                try {
                    if (element.kind() == kind) {
                        add(element);
                    }
                } catch (IllegalArgumentException e) {
                    throw Refusal.at(file, element.line(), String.valueOf(e.getMessage()), e);
                }
            }
        }
    }

    private void add(GexfElement element) {
        Map<String, NavigableMap<Long, Optional<Object>>> changes = changes(element);
        NavigableSet<Long> cuts = new TreeSet<>();
        changes.values().forEach(ofKey -> cuts.addAll(ofKey.keySet()));
        List<GraphContent.Item> versions = new ArrayList<>();
        for (Period life : lives(element)) {
            for (long start = life.start(); start < life.end(); ) {
                long end = Math.min(life.end(), requireNonNullElse(cuts.higher(start), Event.OPEN));
                versions.add(version(element, changes, start, end));
                start = end;
            }
        }
        if (element.id() == null && versions.size() > 1) {
            // Only an id can tie the versions together.
            UUID id = UUID.randomUUID();
            versions.replaceAll(version -> version.withIds(id, version.from(), version.to()));
        }
        content.addVersions(versions);
    }

    private GraphContent.Item version(
            GexfElement element, Map<String, NavigableMap<Long, Optional<Object>>> changes, long start, long end) {
        values += 1 + changes.size();
        if (values > mostValues) {
            throw new IllegalArgumentException("the file's periods make versions with over "
                    + Words.count(mostValues, "value") + ", the limit for a file of its size");
        }
        Map<String, Object> properties = new LinkedHashMap<>();
        changes.forEach(
                (key, ofKey) -> ofKey.floorEntry(start).getValue().ifPresent(value -> properties.put(key, value)));
        Object label = properties.remove(GexfElement.LABEL);
        List<String> keys = changes.keySet().stream()
                .filter(key -> !key.equals(GexfElement.LABEL))
                .toList();
        return new GraphContent.Item(
                element.kind(),
                element.line(),
                element.id(),
                label == null || label.toString().isBlank() ? null : label.toString(),
                element.from(),
                element.to(),
                properties,
                origin == Event.OPEN ? null : new GraphContent.Dates(start, end, keys));
    }

    /** For each key, its value from each moment at which that changes. Of two that overlap, the later start wins. */
    private Map<String, NavigableMap<Long, Optional<Object>>> changes(GexfElement element) {
        List<Timed> timed = new ArrayList<>();
        for (Value value : element.values()) {
            Spell spell = value.spell();
            timed.add(new Timed(value, spell == null || times == null ? Period.ALWAYS : times.ofValue(spell)));
        }
        timed.sort(Comparator.comparingLong(value -> value.period().start()));
        Map<String, NavigableMap<Long, Optional<Object>>> changes = new LinkedHashMap<>();
        for (Timed next : timed) {
            NavigableMap<Long, Optional<Object>> ofKey = changes.computeIfAbsent(
                    next.value().key(), unused -> new TreeMap<>(Map.of(Long.MIN_VALUE, Optional.empty())));
            Period period = next.period();
            ofKey.put(period.end(), ofKey.floorEntry(period.end()).getValue());
            ofKey.subMap(period.start(), period.end()).clear();
            ofKey.put(period.start(), Optional.of(next.value().value()));
        }
        return changes;
    }

    /** The periods in which an element exists, in order and with gaps between them. An edge needs both its nodes. */
    private List<Period> lives(GexfElement element) {
        List<Period> own = new ArrayList<>();
        if (times != null) {
            element.spells().forEach(spell -> own.add(times.ofElement(spell)));
        }
        boolean isStated = own.stream().anyMatch(period -> !period.equals(Period.ALWAYS));
        List<Period> lives = joined(own.isEmpty() ? List.of(Period.ALWAYS) : own);
        if (element.kind() == ElementKind.VERTEX) {
            nodeLives.put(requireNonNull(element.id()), lives);
            return lives;
        }
        List<Period> shared = lives;
        for (String end : List.of(requireNonNull(element.from()), requireNonNull(element.to()))) {
            shared = overlap(shared, nodeLives.getOrDefault(end, List.of(Period.ALWAYS)));
        }
        if (shared.isEmpty()) {
            content.warn(element.line(), "an edge that never exists at the same time as both its nodes is left out");
        } else if (isStated && !shared.equals(lives)) {
            content.warn(element.line(), "an edge exists only while both its nodes do, so its periods are shortened");
        }
        return shared;
    }

    private List<Period> joined(List<Period> periods) {
        List<Period> joined = new ArrayList<>();
        for (Period period :
                periods.stream().sorted(Comparator.comparingLong(Period::start)).toList()) {
            Period last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last != null && period.start() <= last.end()) {
                joined.set(joined.size() - 1, new Period(last.start(), Math.max(last.end(), period.end())));
            } else {
                // What has no start exists from the file's first time.
                joined.add(new Period(
                        origin == Event.OPEN ? period.start() : Math.max(period.start(), origin), period.end()));
            }
        }
        return joined;
    }

    private static List<Period> overlap(List<Period> few, List<Period> many) {
        List<Period> shared = new ArrayList<>();
        for (Period period : few) {
            int found = Collections.binarySearch(many, period, Comparator.comparingLong(Period::start));
            for (int i = found >= 0 ? found : Math.max(0, -found - 2);
                    i < many.size() && many.get(i).start() < period.end();
                    i++) {
                long start = Math.max(period.start(), many.get(i).start());
                long end = Math.min(period.end(), many.get(i).end());
                if (start < end) {
                    shared.add(new Period(start, end));
                }
            }
        }
        return shared;
    }
}
