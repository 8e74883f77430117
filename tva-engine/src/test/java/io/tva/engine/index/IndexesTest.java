package io.tva.engine.index;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.error.StoreClosedException;
import io.tva.engine.read.ElementKind;
import java.util.List;
import org.junit.jupiter.api.Test;

class IndexesTest {
    @Test
    void aBuildThatCloseOvertakesIsCalledOff() {
        Indexes indexes;
        try (Store store = Store.open(StoreOptions.inMemory())) {
            indexes = store.indexes();
        }
        assertThatCode(() -> indexes.define(List.of(new IndexDefinition(ElementKind.EDGE, "weight"))))
                .doesNotThrowAnyException();
        assertThatThrownBy(() -> indexes.create(new IndexDefinition(ElementKind.VERTEX, "name")))
                .isInstanceOf(StoreClosedException.class);
    }
}
