package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.TypedTable;
import io.tva.io.value.BadValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Refuses an option that matches none of the files, since a misspelt column name would otherwise be silently ignored.
 */
final class OptionCheck {
    private OptionCheck() {}

    static void refuseUnused(ImportOptions options, List<Table> tables) {
        List<Column> columns = tables.stream()
                .flatMap(table -> table.header().columns().stream())
                .toList();
        for (Role role : Role.values()) {
            options.named(role).stream()
                    .filter(name -> !name.equals(Header.NO_COLUMN))
                    .filter(name -> tables.stream()
                            .allMatch(table -> table.header().joined(role, name).isEmpty()))
                    .forEach(name -> requireColumn(role.option(), name, columns));
        }
        options.types.keySet().forEach(name -> requireColumn("--type", name, columns));
        for (ElementKind kind : List.of(ElementKind.VERTEX, ElementKind.EDGE)) {
            List<String> listed = TableOpener.listedColumns(kind, options);
            if (listed != null
                    && tables.stream().noneMatch(table -> table.file().kind() == kind)) {
                throw new Refusal("--columns " + String.join(",", listed) + " is for " + kind
                        + " files, and there are none; edges need src and dst, and vertices id");
            }
        }
        if (options.sheet != null
                && tables.stream().noneMatch(table -> table.origin().has(TypedTable.Typing.LOOSE))) {
            throw new Refusal("--sheet is for workbooks, and none of the files is one");
        }
        if (options.ends != null
                && tables.stream().allMatch(table -> table.header().column(Role.END) == null)) {
            throw new Refusal("--ends is for files with an end column, and none has one; name it with --end");
        }
        if (options.snapshot) {
            tables.forEach(OptionCheck::refuseTimes);
        }
        tables.forEach(table -> checkLabel(table.file().label()));
    }

    private static void refuseTimes(Table table) {
        for (Role role : List.of(Role.TIME, Role.END)) {
            Column column = table.header().column(role);
            if (column != null) {
                throw new Refusal(table.name() + ", "
                        + column.about("--snapshot dates every row by --untimed; pass " + role.option()
                                + " none to keep this column as a property"));
            }
        }
    }

    static void checkLabel(@Nullable String label) {
        try {
            if (label != null) {
                RowConverter.checkLabel(label);
            }
        } catch (BadValue e) {
            throw new Refusal(Words.quote(String.valueOf(label)) + " " + e.getMessage(), e);
        }
    }

    private static void requireColumn(String option, String name, List<Column> columns) {
        if (columns.stream().noneMatch(column -> column.isCalled(name))) {
            throw new Refusal(option + " names " + Words.quote(name) + ", but the columns are "
                    + String.join(
                            ", ",
                            columns.stream()
                                    .map(c -> Words.quote(c.name()))
                                    .distinct()
                                    .toList()));
        }
    }
}
