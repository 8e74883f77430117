package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which column of a table has which role. */
final class Header {
    /** The value of an option such as {@code --time} that leaves a role without a column. */
    static final String NO_COLUMN = "none";

    private static final Pattern LDBC_ENDPOINT = Pattern.compile("(?i)(\\p{L}+)\\d?\\.id");

    private final ElementKind kind;
    private final ImportOptions options;
    private final List<Column> columns;
    /** The columns whose names match each role. A valid header has at most one for each. */
    private final Map<Role, List<Column>> candidates = new EnumMap<>(Role.class);

    private final Map<Role, Column> chosen = new EnumMap<>(Role.class);
    /** For a time or an end that is spread over several columns. */
    private final Map<Role, List<Column>> joins = new EnumMap<>(Role.class);

    Header(List<String> names, ElementKind kind, ImportOptions options) {
        this.kind = kind;
        this.options = options;
        this.columns = Column.parse(names, options.types);
        for (Role role : Role.values()) {
            List<Column> found = role.appliesTo(kind) ? find(role) : List.of();
            candidates.put(role, found);
            if (!found.isEmpty()) {
                chosen.put(role, found.get(0));
            }
        }
    }

    private List<Column> find(Role role) {
        for (String name : options.named(role)) {
            List<Column> exact =
                    columns.stream().filter(c -> c.name().equals(name)).toList();
            List<Column> named = exact.isEmpty()
                    ? columns.stream().filter(c -> c.isCalled(name)).toList()
                    : exact;
            if (!named.isEmpty()) {
                return named;
            }
            List<Column> parts = joined(role, name);
            if (!parts.isEmpty()) {
                joins.put(role, parts);
                return List.of(parts.get(parts.size() - 1));
            }
        }
        if (options.named(role).contains(NO_COLUMN) && !role.isRequiredFor(kind)) {
            return List.of();
        }
        List<Column> found = columns.stream()
                .filter(column -> column.field() != null && column.field().role() == role && !isNamedByUser(column))
                .toList();
        // In that format every unmarked column is a property. A user who names its marked ones reads it as plain CSV.
        if (!found.isEmpty()
                || (isNeo4j()
                        && columns.stream().noneMatch(column -> column.field() != null && isNamedByUser(column)))) {
            return found;
        }
        found = written(List.of(role.reservedName()));
        found = found.isEmpty() ? written(role.usualNames()) : found;
        if (found.isEmpty() && role == Role.TIME && options.ldbc != null) {
            return written(List.of("joindate"));
        }
        if (found.isEmpty() && (role == Role.SOURCE || role == Role.TARGET)) {
            List<Column> ends =
                    columns.stream().filter(c -> ldbcSpace(c) != null).toList();
            return ends.size() == 2 ? List.of(ends.get(role == Role.SOURCE ? 0 : 1)) : List.of();
        }
        return found;
    }

    private List<Column> written(List<String> names) {
        return columns.stream()
                .filter(column -> names.contains(Column.fold(column.written())))
                .filter(column -> column.cardinality() == null && !isNamedByUser(column))
                .toList();
    }

    private boolean isNamedByUser(Column column) {
        return Arrays.stream(Role.values())
                .filter(role -> role.appliesTo(kind))
                .anyMatch(role -> options.named(role).stream()
                        .anyMatch(name ->
                                column.isCalled(name) || joined(role, name).contains(column)));
    }

    /** The columns that a name such as Date+Time stands for, or none. */
    List<Column> joined(Role role, String name) {
        if ((role != Role.TIME && role != Role.END) || !name.contains("+")) {
            return List.of();
        }
        List<String> names = List.of(name.split("\\+", -1));
        List<Column> parts = names.stream()
                .flatMap(part ->
                        columns.stream().filter(column -> column.isCalled(part)).limit(1))
                .toList();
        return parts.size() == names.size() ? parts : List.of();
    }

    void join(Role role, List<Column> parts) {
        joins.put(role, parts);
    }

    /** The columns that hold a role: none, one, or several that are joined. */
    List<Column> parts(Role role) {
        Column column = column(role);
        return joins.getOrDefault(role, column == null ? List.of() : List.of(column));
    }

    boolean isNeo4j() {
        return columns.stream().anyMatch(column -> column.field() != null);
    }

    /** Whether a vertex's label cell may hold several, with semicolons between them, as in Neptune and Neo4j. */
    boolean allowsSeveralLabels() {
        Column label = column(Role.LABEL);
        return kind == ElementKind.VERTEX
                && label != null
                && (label.field() != null || label.isCalled(Role.LABEL.reservedName()));
    }

    /** A key like {@code name} that no column has. */
    String unusedKey(String name) {
        return properties().stream().anyMatch(column -> column.name().equals(name)) ? unusedKey(name + "_2") : name;
    }

    /** The label in a name such as {@code Person.id} or {@code Person2.id}, or null. */
    static @Nullable String ldbcSpace(Column column) {
        Matcher name = LDBC_ENDPOINT.matcher(column.written());
        return name.matches() ? name.group(1) : null;
    }

    /** Whether it has the required columns: an id for vertices, and a source and a target for edges. */
    boolean isComplete() {
        return candidates.entrySet().stream()
                .noneMatch(role ->
                        role.getKey().isRequiredFor(kind) && role.getValue().isEmpty());
    }

    void refuseIfAmbiguous(String file) {
        candidates.forEach((role, found) -> {
            if (found.size() > 1) {
                throw new Refusal(file + ": both " + Words.quote(found.get(0).name()) + " and "
                        + Words.quote(found.get(1).name()) + " could be the " + role.description()
                        + "; say which with " + role.option());
            }
            Role first = found.isEmpty() ? role : Objects.requireNonNull(roleOf(found.get(0)));
            if (first != role) {
                throw new Refusal(file + ": " + Words.quote(found.get(0).name()) + " cannot be both the "
                        + first.description() + " and the " + role.description());
            }
        });
        for (Column column : properties()) {
            if (kind == ElementKind.VERTEX
                    && column.field() != null
                    && column.field().role() == Role.SOURCE) {
                throw new Refusal(
                        file + " has the column " + Words.quote(column.name()) + ", so import it with --edges");
            }
            if (column.name().startsWith("~")) {
                throw new Refusal(file + ": a property's name cannot start with ~, as " + Words.quote(column.name())
                        + " does" + (kind == ElementKind.VERTEX ? "; if these are edges, use --edges" : ""));
            }
        }
    }

    List<Column> columns() {
        return columns;
    }

    List<Column> properties() {
        return columns.stream()
                .filter(column -> (roleOf(column) == null && !column.isLeftOut())
                        || (column.field() != null && !column.field().key().isEmpty()))
                .toList();
    }

    @Nullable
    Column column(Role role) {
        return chosen.get(role);
    }

    @Nullable
    Role roleOf(Column column) {
        return Arrays.stream(Role.values())
                .filter(role -> parts(role).contains(column))
                .findFirst()
                .orElse(null);
    }
}
