package io.tva.engine.replica;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.Store;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.engine.model.Answers;
import io.tva.engine.persist.StoreCheck;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for copies of a store, and compares them. */
public final class Copies {
    private Copies() {}

    public static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        while (!condition.getAsBoolean()) {
            assertThat(deadline - System.nanoTime()).as("waited too long").isPositive();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    /** Directives take no version, so this waits for a tag that comes after them all. */
    public static void awaitLevel(Store replica, Store writer) {
        String name = "level-" + UUID.randomUUID();
        writer.tags().create(name);
        await(() -> hasTag(replica, name) || isHalted(replica));
        writer.tags().drop(name);
        await(() -> !hasTag(replica, name) || isHalted(replica));
        assertThat(replica.failure()).isNull();
    }

    public static void assertLevel(Store replica, Store writer) {
        awaitLevel(replica, writer);
        Answers.of(writer.snapshot()).assertGivenBy(replica.snapshot());
        assertThat(replica.tags().list()).isEqualTo(writer.tags().list());
        assertThat(replica.indexes().definitions()).isEqualTo(writer.indexes().definitions());
        assertThat(StoreCheck.problemsIn(replica.snapshot())).isEmpty();
    }

    public static long write(Store store, Object id, String key, Object value) {
        Transaction tx = store.begin();
        int found = tx.find(ElementKind.VERTEX, id);
        tx.setProperty(ElementKind.VERTEX, found != Elements.NONE ? found : tx.addVertex(id, "v"), key, value);
        return tx.commit();
    }

    static Object read(Store store, Object id, String key) {
        Snapshot now = store.snapshot();
        Map<String, Object> properties = new HashMap<>();
        now.vertices()
                .properties(
                        now.vertices().find(id, now.version()),
                        now.version(),
                        (code, value) -> properties.put(now.names().name(code), value));
        return properties.get(key);
    }

    static boolean isHalted(Store store) {
        StoreReadOnlyException failure = store.failure();
        return failure != null && !failure.resumes();
    }

    private static boolean hasTag(Store store, String name) {
        return store.tags().list().stream().anyMatch(tag -> tag.name().equals(name));
    }
}
