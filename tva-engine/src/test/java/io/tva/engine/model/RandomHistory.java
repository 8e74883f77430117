package io.tva.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.Store;
import io.tva.engine.read.ElementKind;
import io.tva.engine.tx.Transaction;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.BiConsumer;

/**
 * Writes the same seeded history to a store and to a {@link Model}: hubs, parallel edges, self-loops, drops, reused ids,
 * keys that change type, commits that share a time, and a clock that steps back.
 */
public final class RandomHistory {
    public static final List<String> LABELS = List.of("a", "b", "c");

    public final Model model = new Model();
    public final TestClock clock = new TestClock(1_000_000);

    private final Random random;
    private final int vertexIds;
    private final int keys;
    private Model.State pending;
    private Transaction tx;

    public RandomHistory(long seed) {
        random = new Random(seed);
        vertexIds = 2 + random.nextInt(random.nextBoolean() ? 6 : 60);
        keys = random.nextBoolean() ? 3 : 40;
    }

    /** Commits one transaction. {@code beforeCommit} sees it with its writes, and the state that they should give. */
    public void commit(Store store, BiConsumer<Transaction, Model.State> beforeCommit) {
        tx = store.begin();
        pending = model.at(model.version()).copy();
        for (int left = random.nextInt(random.nextInt(8) == 0 ? 40 : 6); left >= 0; left--) {
            write();
        }
        long time = chooseTime();
        beforeCommit.accept(tx, pending);
        boolean changed = !pending.equals(model.at(model.version()));
        if (changed) {
            model.add(pending, time);
        }
        assertThat(tx.commit()).isEqualTo(changed ? model.version() : 0);
    }

    public void commit(Store store) {
        commit(store, (ignored, state) -> {});
    }

    private long chooseTime() {
        clock.set(clock.micros() + 1000L * (random.nextInt(10) == 0 ? -20 : random.nextInt(9)));
        if (model.version() == 0) {
            return clock.micros();
        }
        long last = model.timeOf(model.version());
        if (random.nextInt(4) == 0) {
            tx.setCommitTime(last);
            return last;
        }
        return Math.max(clock.micros(), last + 1);
    }

    private void write() {
        int choice = random.nextInt(100);
        ElementKind kind = random.nextBoolean() ? ElementKind.VERTEX : ElementKind.EDGE;
        if (pending.vertices().isEmpty() || choice < 15) {
            addVertex(id(random.nextInt(vertexIds)), label());
        } else if (choice < 50) {
            addEdge(
                    random.nextInt(3) == 0 ? id(random.nextInt(30)) : null,
                    label(),
                    pick(ElementKind.VERTEX).id(),
                    pick(ElementKind.VERTEX).id());
        } else if (!pending.of(kind).isEmpty() && choice < 92) {
            setProperty(kind, pick(kind));
        } else if (!pending.of(kind).isEmpty() && (kind == ElementKind.EDGE || choice == 99)) {
            dropAndPerhapsAddAgain(kind, pick(kind));
        }
    }

    private void addVertex(Object id, String label) {
        if (!pending.vertices().containsKey(id)) {
            tx.addVertex(id, label);
            pending.vertices().put(id, new Model.Element(id, label, null, null, Map.of()));
        }
    }

    private void addEdge(Object id, String label, Object out, Object in) {
        if (!pending.edges().containsKey(id)) {
            int edge = tx.addEdge(id, label, tx.find(ElementKind.VERTEX, out), tx.find(ElementKind.VERTEX, in));
            Object given = tx.present().edges().id(edge);
            assertThat(pending.edges().put(given, new Model.Element(given, label, out, in, Map.of())))
                    .isNull();
        }
    }

    private void setProperty(ElementKind kind, Model.Element element) {
        String key = "k" + random.nextInt(random.nextBoolean() ? 2 : keys);
        Object value = value();
        if (value == null) {
            tx.removeProperty(kind, tx.find(kind, element.id()), key);
        } else {
            tx.setProperty(kind, tx.find(kind, element.id()), key, value);
        }
        pending.of(kind).put(element.id(), element.with(key, value));
    }

    private void dropAndPerhapsAddAgain(ElementKind kind, Model.Element element) {
        Object id = element.id();
        tx.drop(kind, tx.find(kind, id));
        pending.of(kind).remove(id);
        if (kind == ElementKind.VERTEX) {
            pending.edges()
                    .values()
                    .removeIf(edge -> edge.out().equals(id) || edge.in().equals(id));
        }
        if (random.nextInt(3) == 0) {
            if (kind == ElementKind.VERTEX) {
                addVertex(id, label());
            } else {
                addEdge(id, label(), element.out(), element.in());
            }
        }
    }

    /** Favours the oldest elements, which makes hubs and long version chains. */
    private Model.Element pick(ElementKind kind) {
        List<Model.Element> all = List.copyOf(pending.of(kind).values());
        return all.get(random.nextInt(random.nextBoolean() ? Math.min(2, all.size()) : all.size()));
    }

    private String label() {
        return LABELS.get(random.nextInt(4) == 0 ? random.nextInt(LABELS.size()) : 0);
    }

    private Object value() {
        int small = random.nextInt(4);
        return switch (random.nextInt(10)) {
            case 0 -> null;
            case 1 -> "text" + small;
            case 2 -> Long.valueOf(small - 2L);
            case 3 -> Double.valueOf(small / 2.0);
            case 4 -> List.of(small);
            default -> Integer.valueOf(small);
        };
    }

    private static Object id(int number) {
        return switch (number % 7) {
            case 5 -> "id" + number;
            case 6 -> new UUID(0, number);
            default -> Long.valueOf(number);
        };
    }
}
