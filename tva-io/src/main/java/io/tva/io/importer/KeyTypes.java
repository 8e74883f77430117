package io.tva.io.importer;

import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.value.PropertyList;
import io.tva.io.value.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives a key one type across the files of an import and what the store holds, so that a query for a value finds it
 * wherever it came from. Under different labels a key may mean different things, so there it only keeps codes as text.
 */
final class KeyTypes {
    private record Use(TableProfile profile, Column column) {
        ValueType type() {
            return Objects.requireNonNull(profile.type(column));
        }

        @Nullable
        String label() {
            return profile.table().fixedLabel();
        }

        boolean canBe(ValueType type) {
            return profile.canRead(column, type);
        }

        boolean sharesLabelWith(Use other) {
            return label() == null || other.label() == null || Objects.equals(label(), other.label());
        }
    }

    private record Key(ElementKind kind, String name) {}

    private static final List<ValueType> WIDER = List.of(ValueType.DOUBLE, ValueType.DECIMAL, ValueType.TEXT);

    private final Snapshot stored;
    private final Consumer<String> warnings;

    KeyTypes(Snapshot stored, Consumer<String> warnings) {
        this.stored = stored;
        this.warnings = warnings;
    }

    void settle(List<TableProfile> profiles) {
        Map<Key, List<Use>> uses = new LinkedHashMap<>();
        for (TableProfile profile : profiles) {
            for (Column column : profile.properties()) {
                if (profile.firstCell(column) != null && profile.type(column) != null && !column.isList()) {
                    uses.computeIfAbsent(
                                    new Key(profile.table().file().kind(), column.name()), key -> new ArrayList<>())
                            .add(new Use(profile, column));
                }
            }
        }
        uses.forEach(this::settle);
    }

    private void settle(Key key, List<Use> uses) {
        Map<@Nullable String, @Nullable ValueType> heldByLabel = new LinkedHashMap<>();
        List<ValueType> chosen = new ArrayList<>();
        for (Use use : uses) {
            if (!heldByLabel.containsKey(use.label())) {
                heldByLabel.put(use.label(), held(key, use.label()));
            }
            List<Use> peers = uses.stream()
                    .filter(other ->
                            use.sharesLabelWith(other) || other.profile().holdsCodes(other.column()))
                    .toList();
            chosen.add(choose(use, peers, heldByLabel.get(use.label())));
        }
        for (int i = 0; i < uses.size(); i++) {
            uses.get(i).profile().readAs(uses.get(i).column(), chosen.get(i));
        }
    }

    private ValueType choose(Use use, List<Use> peers, @Nullable ValueType held) {
        List<ValueType> candidates = new ArrayList<>();
        if (held != null) {
            candidates.add(held);
        }
        peers.forEach(peer -> candidates.add(peer.type()));
        candidates.addAll(WIDER);
        ValueType common = candidates.stream()
                .filter(type -> peers.stream().allMatch(peer -> peer.canBe(type)))
                .findFirst()
                .orElse(null);
        Use other = peers.stream()
                .filter(peer -> peer.type() != use.type())
                .findFirst()
                .orElse(use);
        ValueType type = common == null ? use.type() : common;
        if (held != null && type != held) {
            warn(
                    use,
                    "read as " + type.word() + ", but the store holds this key as " + held.word()
                            + (type.isNumber() && held.isNumber()
                                    ? ", so it now has numbers of both types"
                                    : ", and a query for one type does not find the other")
                            + "; import the files together, or set the type with --type COLUMN=TYPE each time");
        } else if (common == null && !(type.isNumber() && other.type().isNumber())) {
            warn(
                    use,
                    "read as " + type.word() + ", but "
                            + other.profile().table().name() + " has it as "
                            + other.type().word() + "; --type COLUMN=TYPE gives it one type");
        } else if (type == ValueType.TEXT
                && use.type() != type
                && held == null
                && !other.profile().holdsCodes(other.column())) {
            warn(
                    use,
                    "read as text, because " + other.profile().table().name() + " has it as "
                            + other.type().word());
        }
        return type;
    }

    private void warn(Use use, String problem) {
        warnings.accept(use.profile().table().name() + ", " + use.column().about(problem));
    }

    /** The type of the first value that the store has for a key under a label, or under any if that is null. */
    private @Nullable ValueType held(Key key, @Nullable String label) {
        int code = stored.names().find(key.name());
        int labelCode = label == null ? Names.ANY : stored.names().find(label);
        if (code == Names.UNKNOWN || labelCode == Names.UNKNOWN || stored.version() == 0) {
            return null;
        }
        ElementCursor versions =
                stored.elements(key.kind()).scan(labelCode, stored.horizon().version(), stored.version() + 1);
        while (versions.next()) {
            Object value = versions.property(code);
            if (value != null) {
                return ValueType.of(
                        value instanceof PropertyList list
                                ? list.entries().get(0).value()
                                : value);
            }
        }
        return null;
    }
}
