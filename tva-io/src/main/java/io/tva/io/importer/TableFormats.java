package io.tva.io.importer;

import io.tva.io.jsonl.JsonRowsFormat;
import io.tva.io.parquet.ParquetFormat;
import io.tva.io.table.TableFormat;
import io.tva.io.xlsx.XlsxFormat;
import java.util.List;

/** The formats that a table is tried in, in order, before it is read as separated text. */
final class TableFormats {
    static final List<TableFormat> ALL = List.of(new ParquetFormat(), new XlsxFormat(), new JsonRowsFormat());

    private TableFormats() {}
}
