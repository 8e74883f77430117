package io.tva.gremlin.computer;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The vertices in the order of their ids as text, by which two of TinkerPop's algorithms choose between vertices. */
final class IdOrder {
    /** The place of each vertex. */
    final int[] places;

    private final Named[] sorted;

    private record Named(String text, int vertex) {}

    private IdOrder(int[] places, Named[] sorted) {
        this.places = places;
        this.sorted = sorted;
    }

    /** Null if two ids have the same text, as 1 and "1" do. */
    static @Nullable IdOrder of(Shape shape) {
        Named[] sorted = Arrays.stream(shape.members)
                .mapToObj(vertex -> new Named(shape.moment.id(vertex).toString(), vertex))
                .toArray(Named[]::new);
        Arrays.sort(sorted, (a, b) -> a.text.compareTo(b.text));
        int[] places = new int[shape.moment.size()];
        for (int place = 0; place < sorted.length; place++) {
            if (place > 0 && sorted[place].text.equals(sorted[place - 1].text)) {
                return null;
            }
            places[sorted[place].vertex] = place;
        }
        return new IdOrder(places, sorted);
    }

    String textAt(int place) {
        return sorted[place].text;
    }

    int vertexAt(int place) {
        return sorted[place].vertex;
    }
}
