package io.tva.engine.index;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.error.TvaException;
import io.tva.engine.read.ElementKind;
import org.junit.jupiter.api.Test;

class IndexesTest {
    @Test
    void aBuildThatCloseOvertakesIsCalledOff() {
        Indexes indexes;
        try (Store store = Store.open(StoreOptions.inMemory())) {
            indexes = store.indexes();
        }
        assertThatCode(indexes::rebuild).doesNotThrowAnyException();
        assertThatThrownBy(() -> indexes.create(new IndexDefinition(ElementKind.VERTEX, "name")))
                .isInstanceOf(TvaException.class);
    }
}
