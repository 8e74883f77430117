package io.tva.engine.tx;

import static java.util.Objects.requireNonNull;

import io.tva.engine.read.ElementKind;
import io.tva.engine.storage.Storage;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A store's generator of ids for each kind of element. */
final class IdGenerators {
    private final Map<ElementKind, IdGenerator> byKind = new EnumMap<>(ElementKind.class);

    IdGenerators(Storage storage) {
        for (ElementKind kind : ElementKind.values()) {
            byKind.put(kind, new IdGenerator(storage.nextFreeId(kind)));
        }
    }

    IdGenerator of(ElementKind kind) {
        return requireNonNull(byKind.get(kind));
    }

    List<Long> peek() {
        return byKind.values().stream().map(IdGenerator::peek).toList();
    }

    void startFrom(List<Long> next) {
        byKind.forEach((kind, generator) -> generator.avoid(next.get(kind.code()) - 1));
    }

    void avoidThoseIn(Storage storage) {
        byKind.forEach((kind, generator) -> generator.avoid(storage.nextFreeId(kind) - 1));
    }
}
