package io.tva.io.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.Version;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.ListType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Writes rows to a stream as Parquet, compressed with Snappy. It holds one row group in memory. */
public final class ParquetWriter {
    /**
     * A column. Any cell may be null, and so may the items of a list.
     *
     * @param scale the digits after the point, for decimals
     * @param header how TVA's import is to read the column, as a CSV header would say it; null if the name is enough
     */
    public record Field(
            String name,
            FieldType type,
            int scale,
            boolean isList,
            @Nullable String header) {}

    private static final int ROWS_IN_GROUP = 1 << 18;
    private static final long BYTES_IN_GROUP = 64 << 20;
    private static final int ROWS_BETWEEN_SIZE_CHECKS = 16;

    // The definition levels of a list column. A null list has 0.
    private static final int EMPTY_LIST = 1;
    private static final int NULL_ITEM = 2;
    private static final int ITEM = 3;

    private final OutputStream out;
    private final List<Field> fields;
    private final FileMetaData metadata = new FileMetaData(1, new ArrayList<>(), 0, new ArrayList<>());
    private final MessageType schema;
    private final Codecs codecs = new Codecs();
    private long position;
    private Group group;

    public ParquetWriter(OutputStream out, List<Field> fields) throws IOException {
        this.out = out;
        this.fields = fields;
        metadata.setCreated_by(Version.FULL_VERSION)
                .addToSchema(new SchemaElement("schema").setNum_children(fields.size()));
        fields.forEach(this::declare);
        schema = SchemaNode.message(SchemaNode.columns(metadata.getSchema()));
        out.write(Footer.MAGIC.getBytes(UTF_8));
        position = Footer.MAGIC.length();
        group = new Group();
    }

    private void declare(Field field) {
        if (field.isList()) {
            metadata.addToSchema(new SchemaElement(field.name())
                    .setRepetition_type(FieldRepetitionType.OPTIONAL)
                    .setNum_children(1)
                    .setConverted_type(ConvertedType.LIST)
                    .setLogicalType(LogicalType.LIST(new ListType())));
            metadata.addToSchema(new SchemaElement("list")
                    .setRepetition_type(FieldRepetitionType.REPEATED)
                    .setNum_children(1));
        }
        metadata.addToSchema(field.type()
                .element(field.isList() ? "element" : field.name(), field.scale())
                .setRepetition_type(FieldRepetitionType.OPTIONAL));
        metadata.addToColumn_orders(ColumnOrder.TYPE_ORDER(new TypeDefinedOrder()));
        if (field.header() != null) {
            metadata.addToKey_value_metadata(new KeyValue(Footer.HEADER_KEY + field.name()).setValue(field.header()));
        }
    }

    /** Adds a row. It has a cell for each field, of the class that the field's type names, or a List of those. */
    public void write(List<@Nullable Object> cells) throws IOException {
        for (int i = 0; i < fields.size(); i++) {
            write(fields.get(i), cells.get(i), group.columns.get(i));
        }
        group.store.endRecord();
        group.rows++;
        if (group.rows == ROWS_IN_GROUP
                || (group.rows % ROWS_BETWEEN_SIZE_CHECKS == 0 && group.store.getBufferedSize() > BYTES_IN_GROUP)) {
            group.finish();
            group = new Group();
        }
    }

    private static void write(Field field, @Nullable Object cell, ColumnWriter column) {
        if (cell == null) {
            column.writeNull(0, 0);
        } else if (!(cell instanceof List<?> items)) {
            field.type().write(cell, field.scale(), column, 0, 1);
        } else if (items.isEmpty()) {
            column.writeNull(0, EMPTY_LIST);
        } else {
            int repetition = 0;
            for (Object item : items) {
                if (item == null) {
                    column.writeNull(repetition, NULL_ITEM);
                } else {
                    field.type().write(item, field.scale(), column, repetition, ITEM);
                }
                repetition = 1;
            }
        }
    }

    /** Writes the last rows and the footer, and leaves the stream open. */
    public void finish() throws IOException {
        if (group.rows > 0) {
            group.finish();
        }
        Footer.write(metadata, out);
    }

    private final class Group {
        final Map<ColumnDescriptor, ChunkBuffer> chunks = new LinkedHashMap<>();
        final ColumnWriteStore store;
        final List<ColumnWriter> columns;
        int rows;

        Group() {
            for (ColumnDescriptor column : schema.getColumns()) {
                FieldType type = fields.get(chunks.size()).type();
                chunks.put(column, new ChunkBuffer(column, type.element("", 0).getType(), codecs));
            }
            store = ParquetProperties.builder()
                    .withSizeStatisticsEnabled(false)
                    .withMinRowCountForPageSizeCheck(1)
                    .withMaxRowCountForPageSizeCheck(100)
                    .build()
                    .newColumnWriteStore(schema, column -> requireNonNull(chunks.get(column)));
            columns = chunks.keySet().stream().map(store::getColumnWriter).toList();
        }

        void finish() throws IOException {
            store.flush();
            RowGroup written = new RowGroup(new ArrayList<>(), 0, rows);
            for (ChunkBuffer buffer : chunks.values()) {
                ColumnChunk chunk = buffer.writeTo(out, position);
                position += chunk.getMeta_data().getTotal_compressed_size();
                written.addToColumns(chunk);
                written.setTotal_byte_size(
                        written.getTotal_byte_size() + chunk.getMeta_data().getTotal_uncompressed_size());
            }
            store.close();
            metadata.setNum_rows(metadata.getNum_rows() + rows).addToRow_groups(written);
        }
    }
}
