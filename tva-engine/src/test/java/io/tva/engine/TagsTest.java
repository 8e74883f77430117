package io.tva.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.tva.engine.catalog.Tag;
import io.tva.engine.model.Answers;
import io.tva.engine.model.MixedWrites;
import io.tva.engine.persist.CheckpointPolicy;
import io.tva.engine.read.Horizon;
import io.tva.engine.storage.StorageMode;
import io.tva.engine.tx.Transaction;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TagsTest {
    @Test
    void aTagNamesOneVersionAndTakesNone() {
        try (Store store = withVersions(3)) {
            Tags tags = store.tags();
            tags.create("now");
            tags.create("b", 1);
            tags.create("a", 1);
            tags.create("a", 1);

            assertThat(tags.list()).containsExactly(new Tag("a", 1), new Tag("b", 1), new Tag("now", 3));
            assertThat(tags.resolve("now")).isEqualTo(3);
            assertThat(store.snapshot().version()).isEqualTo(3);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> tags.create("a", 2))
                    .withMessageContaining("already names version 1");
            assertThat(List.of(tags.drop("a"), tags.drop("a"))).containsExactly(true, false);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> tags.resolve("a"))
                    .withMessage("There is no tag 'a'. The store has 'b' (version 1), 'now' (version 3)");
        }
    }

    @Test
    void namesThatCouldBeVersionsAndVersionsThatCannotBeReadAreRefused() {
        try (Store store = withVersions(3)) {
            store.purge(2000);
            for (String name : List.of("", " ", "12", "-1", " 7")) {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> store.tags().create(name))
                        .withMessageContaining("neither blank nor a whole number");
            }
            for (long version : List.of(-1L, 1L, 4L)) {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> store.tags().create("t", version))
                        .withMessageContaining("the store has those from 2 to 3");
            }
            assertThat(store.tags().list()).isEmpty();
        }
    }

    @Test
    void aPurgePastATagIsRefusedUnlessItIsForced() {
        try (Store store = withVersions(4)) {
            store.tags().create("audit", 2);
            store.tags().create("later", 3);
            assertThat(store.purge(2999)).isEqualTo(new Horizon(2, 2999));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> store.purge(3000))
                    .withMessageContainingAll("'audit' (version 2)", "force")
                    .withMessageNotContaining("later");
            assertThat(store.snapshot().horizon().version()).isEqualTo(2);

            assertThat(store.purge(3000, true).version()).isEqualTo(3);
            assertThat(store.tags().list()).containsExactly(new Tag("later", 3));
        }
    }

    @ParameterizedTest
    @EnumSource(StorageMode.class)
    void tagsStampsAndCorrectionsSurviveReopeningBackupAndSalvage(StorageMode mode, @TempDir Path root) {
        MixedWrites writes = new MixedWrites(1, 4);
        StoreOptions options = StoreOptions.at(root.resolve("store"))
                .withMode(mode)
                .withClock(writes.clock)
                .withCheckpoints(CheckpointPolicy.MANUAL);
        List<Tag> tags;
        Answers answers;
        try (Store store = Store.open(options)) {
            for (String name : List.of("in the checkpoint", "in the log")) {
                store.checkpoint();
                store.tags().create("dropped");
                for (int i = 0; i < 10; i++) {
                    writes.commit(store.begin());
                }
                store.tags().create(name);
                store.tags().drop("dropped");
            }
            tags = store.tags().list();
            answers = Answers.of(store.snapshot());
            store.backUp(root.resolve("backup"));
        }
        Stores.salvage(options, root.resolve("salvage"));
        assertThat(Stores.summarize(options).tags()).isEqualTo(tags).hasSize(2);
        for (String name : List.of("store", "backup", "salvage")) {
            try (Store store = Store.open(options.withDirectory(root.resolve(name)))) {
                assertThat(store.tags().list()).isEqualTo(tags);
                answers.assertGivenBy(store.snapshot());
            }
        }
    }

    /** Version n has the time 1000 n. */
    static Store withVersions(int count) {
        Store store = Store.open(StoreOptions.inMemory());
        for (int version = 1; version <= count; version++) {
            Transaction tx = store.begin();
            tx.setCommitTime(1000L * version);
            tx.addVertex(null, "v");
            tx.commit();
        }
        return store;
    }
}
