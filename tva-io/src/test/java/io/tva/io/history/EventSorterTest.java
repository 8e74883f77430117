package io.tva.io.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.read.ElementKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class EventSorterTest {
    private static final Event.Source EDGES =
            new Event.Source("e", ElementKind.EDGE, List.of("a", "b"), "v", "v", true);

    @Property(seed = "1", tries = 100)
    void agreesWithAStableSortHoweverLittleMemoryItHas(
            @ForAll @Size(max = 2000) List<@IntRange(min = -20, max = 20) Integer> times,
            @ForAll @IntRange(min = 200, max = 100_000) int memory)
            throws IOException {
        List<Event> expected = new ArrayList<>();
        try (EventSorter sorter = new EventSorter(Path.of(System.getProperty("java.io.tmpdir")), memory)) {
            for (int time : times) {
                long line = expected.size();
                boolean full = line % 2 == 0;
                Event event = new Event(
                        EDGES,
                        line,
                        time * 1_000_000_000L,
                        full ? line : Event.UNSTATED,
                        full ? "id" + line : null,
                        full ? "label" : null,
                        line,
                        "to",
                        Arrays.asList(full ? null : 0.5, "é" + line));
                expected.add(event);
                sorter.add(event);
            }
            expected.sort(Comparator.comparingLong(Event::time));
            assertThat(drain(sorter.sorted())).isEqualTo(expected);
            assertThat(drain(sorter.sorted())).isEqualTo(expected);
        }
    }

    private static List<Event> drain(Events events) throws IOException {
        List<Event> all = new ArrayList<>();
        for (Event event; (event = events.next()) != null; ) {
            all.add(event);
        }
        return all;
    }
}
