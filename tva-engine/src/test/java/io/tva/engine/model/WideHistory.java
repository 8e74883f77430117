package io.tva.engine.model;

import io.tva.engine.Store;
import io.tva.engine.read.Condition;
import io.tva.engine.read.ElementKind;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Transaction;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * A seeded history of a few thousand vertices, enough to fill several pages of each column, with its own simple model.
 * Each key has its own type of value, or a mixture, and some are absent here and there.
 */
public final class WideHistory {
    public static final List<String> KEYS =
            List.of("int", "long", "wide", "double", "code", "text", "time", "float", "mixed");

    private static final long[] WIDE = {0, Integer.MAX_VALUE, Integer.MIN_VALUE, 1L << 32, Long.MAX_VALUE - 2};
    private static final double[] DOUBLES = {
        Double.NEGATIVE_INFINITY, -2.5, -Double.MIN_VALUE, -0.0, 0.0, 1.5, 1e300, Double.POSITIVE_INFINITY, Double.NaN
    };

    /** By id, then by the version at which it began: the properties, or null once dropped. */
    private final List<TreeMap<Long, Map<String, Object>>> states = new ArrayList<>();

    private final List<String> labels = new ArrayList<>();
    private final Random random;
    private final int labelRun;
    private final boolean gaps;
    private final boolean drops;
    private long version;

    public WideHistory(long seed) {
        random = new Random(seed);
        labelRun = new int[] {1, 700, 100_000}[random.nextInt(3)];
        gaps = random.nextBoolean();
        drops = random.nextBoolean();
    }

    /** Commits some new vertices. */
    public void add(Store store, int count) {
        Transaction tx = begin(store);
        for (int i = 0; i < count; i++) {
            String label =
                    RandomHistory.LABELS.get((states.size() / labelRun + random.nextInt(labelRun == 1 ? 3 : 1)) % 3);
            int vertex = tx.addVertex((long) states.size(), label);
            Map<String, Object> properties = new HashMap<>();
            for (String key : KEYS) {
                if (!gaps || random.nextInt(8) > 0) {
                    properties.put(key, value(key, random));
                    tx.setProperty(ElementKind.VERTEX, vertex, key, properties.get(key));
                }
            }
            labels.add(label);
            states.add(new TreeMap<>(Map.of(version, properties)));
        }
        tx.commit();
    }

    /** Commits changes to most of the first 40 vertices, which get long histories, and to some of the others. */
    public void change(Store store, int others) {
        Transaction tx = begin(store);
        random.ints(60, 0, 40).distinct().forEach(id -> change(tx, id));
        random.ints(others, 40, states.size()).distinct().forEach(id -> change(tx, id));
        tx.commit();
    }

    /** The ids and properties of the versions that overlap a range, in the order of a scan. A null label is any. */
    public List<Map.Entry<Long, Map<String, Object>>> versions(String label, long from, long to) {
        List<Map.Entry<Long, Map<String, Object>>> found = new ArrayList<>();
        for (int id = 0; id < states.size(); id++) {
            Long first = states.get(id).floorKey(from);
            for (Map<String, Object> state :
                    states.get(id).subMap(first == null ? from : first, to).values()) {
                if (state != null && (label == null || label.equals(labels.get(id)))) {
                    found.add(Map.entry((long) id, state));
                }
            }
        }
        return found;
    }

    /** A condition on a key, with or without its forms for columns. */
    public static Condition condition(String key, int code, Random random) {
        long a = whole(value(key, random), random);
        long b = random.nextBoolean() ? Long.MAX_VALUE : whole(value(key, random), random);
        double low = DOUBLES[random.nextInt(DOUBLES.length - 1)];
        double high = DOUBLES[random.nextInt(DOUBLES.length - 1)];
        String text = (String) value(key.equals("code") ? key : "text", random);
        Predicate<Object> test = value -> {
            if (value instanceof Double number) {
                return Double.compare(low, number) <= 0 && Double.compare(number, high) <= 0;
            }
            return value instanceof String ? value.equals(text) : a <= whole(value, null) && whole(value, null) <= b;
        };
        Condition.Range whole = new Condition.Range(a, b);
        Condition.Range ranks = new Condition.Range(Condition.rank(low), Condition.rank(high));
        return random.nextInt(3) == 0
                ? new Condition(code, test, null)
                : new Condition(code, test, whole, ranks, whole, text);
    }

    private static long whole(Object value, Random otherwise) {
        if (value instanceof OffsetDateTime time) {
            return Micros.of(time.toInstant());
        }
        return value instanceof Number number ? number.longValue() : otherwise.nextInt(5);
    }

    private Transaction begin(Store store) {
        version++;
        return store.begin();
    }

    private void change(Transaction tx, int id) {
        Map<String, Object> before = states.get(id).lastEntry().getValue();
        int vertex = tx.find(ElementKind.VERTEX, (long) id);
        if (before == null) {
            return;
        }
        if (drops && id >= 40 && random.nextInt(6) == 0) {
            tx.drop(ElementKind.VERTEX, vertex);
            states.get(id).put(version, null);
            return;
        }
        Map<String, Object> after = new HashMap<>(before);
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            String key = KEYS.get(random.nextInt(KEYS.size()));
            if (gaps && random.nextInt(6) == 0) {
                after.remove(key);
                tx.removeProperty(ElementKind.VERTEX, vertex, key);
            } else {
                after.put(key, value(key, random));
                tx.setProperty(ElementKind.VERTEX, vertex, key, after.get(key));
            }
        }
        if (!after.equals(before)) {
            states.get(id).put(version, after);
        }
    }

    private static Object value(String key, Random random) {
        int small = random.nextInt(5) - 2;
        return switch (key) {
            case "int" -> Integer.valueOf(small * 600);
            case "long" -> Long.valueOf(small);
            case "wide" -> Long.valueOf(WIDE[random.nextInt(WIDE.length)] + small);
            case "double" -> Double.valueOf(DOUBLES[random.nextInt(DOUBLES.length)]);
            case "code" -> "code" + small;
            // Text of more than 128 characters stays out of the dictionary.
            case "text" -> "\u00e9".repeat(random.nextInt(3)) + small + "x".repeat(random.nextInt(2) * (130 + small));
            case "time" -> Micros.toDateTime(small * 10_000_000_000L);
            case "float" -> Float.valueOf(small);
            default -> value(KEYS.get(random.nextInt(KEYS.size() - 1)), random);
        };
    }
}
