package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import java.util.List;
import java.util.stream.Stream;

/** What a column is for, if it is not a property. */
enum Role {
    ID("--id", "id", "~id", "id"),
    LABEL("--label-column", "label", "~label", "label"),
    SOURCE("--src", "source vertex", "~from", "src", "source", "from", "fromnodeid"),
    TARGET("--dst", "target vertex", "~to", "dst", "target", "to", "tonodeid"),
    TIME("--time", "time", "~start", "time", "timestamp", "creationdate"),
    END("--end", "end", "~end", "end", "deletiondate");

    private final String option;
    private final String description;
    private final String reservedName;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> usualNames;

    Role(String option, String description, String reservedName, String... usualNames) {
        this.option = option;
        this.description = description;
        this.reservedName = reservedName;
        this.usualNames = List.of(usualNames);
    }

    String option() {
        return option;
    }

    String description() {
        return description;
    }

    /** The column's name in Gremlin CSV, such as ~id. It takes precedence over the usual names. */
    String reservedName() {
        return reservedName;
    }

    List<String> usualNames() {
        return usualNames;
    }

    /** Whether a column's name gives it some role by default. */
    static boolean isUsualName(String name) {
        return Stream.of(values()).anyMatch(role -> role.usualNames.contains(Column.fold(name)));
    }

    boolean appliesTo(ElementKind kind) {
        return kind == ElementKind.EDGE || (this != SOURCE && this != TARGET);
    }

    boolean isRequiredFor(ElementKind kind) {
        return kind == ElementKind.EDGE ? this == SOURCE || this == TARGET : this == ID;
    }
}
