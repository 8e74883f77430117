package io.tva.io.importer;

import io.tva.io.table.TableFormat;
import java.util.List;

/** The formats that a table is tried in, in order, before it is read as separated text. */
final class TableFormats {
    static final List<TableFormat> ALL = List.of();

    private TableFormats() {}
}
