package io.tva.io.parquet;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.table.Input;
import io.tva.io.table.TableFormat;
import io.tva.io.table.TypedTable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.MessageColumnIO;
import org.apache.parquet.io.RecordReader;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file. */
final class ParquetTable implements TypedTable {
    private static final int MOST_FIELDS = 20_000;

    private final Input input;
    private final Path path;
    private final FileMetaData metadata;
    private final List<SchemaNode> columns = new ArrayList<>();
    private final List<String> names = new ArrayList<>();

    ParquetTable(Input input, TableFormat.Request request) throws IOException {
        this.input = input;
        this.path = input.asFile(request.tempDir());
        if (request.skipLines() > 0) {
            throw new Refusal("--skip-lines does not apply to " + input.name() + ", which is a Parquet file");
        }
        try (FileChannel file = FileChannel.open(path)) {
            metadata = guarded(0, () -> {
                FileMetaData footer = Footer.read(file);
                check(footer, file.size());
                return footer;
            });
        }
        List<SchemaNode> all = guarded(0, () -> SchemaNode.columns(metadata.getSchema()));
        List<String> listed = request.listedNames();
        if (listed != null && listed.size() != all.size()) {
            throw new Refusal(input.name() + " has " + Words.count(all.size(), "column") + ", but --columns lists "
                    + listed.size());
        }
        Map<String, String> notes = notes();
        for (int i = 0; i < all.size(); i++) {
            SchemaNode column = all.get(i);
            String unreadable = column.unreadableType();
            if (unreadable == null) {
                columns.add(column);
                names.add(
                        listed == null
                                ? notes.getOrDefault(Footer.HEADER_KEY + column.name(), column.name())
                                : listed.get(i));
            } else {
                request.warnings()
                        .accept(input.name() + ": column " + Words.quote(column.name())
                                + " is left out, since its type, " + unreadable
                                + ", cannot be read; cast it to text or a number to keep it");
            }
        }
    }

    private Map<String, String> notes() {
        Map<String, String> notes = new HashMap<>();
        if (metadata.isSetKey_value_metadata()) {
            metadata.getKey_value_metadata().forEach(note -> notes.put(note.getKey(), note.getValue()));
        }
        return notes;
    }

    /** Refuses, before any page is read, what the footer shows to be unreadable or too large. */
    private void check(FileMetaData footer, long fileSize) {
        if (footer.getSchemaSize() > MOST_FIELDS + 1) {
            throw new OverLimit("its schema has over " + Words.count(MOST_FIELDS, "field"));
        }
        Budget rows = Budget.ofValues(fileSize);
        Budget values = Budget.ofValues(fileSize);
        Budget bytes = Budget.ofBytes(fileSize);
        for (RowGroup group : footer.getRow_groups()) {
            rows.spend(group.getNum_rows());
            for (ColumnChunk chunk : group.getColumns()) {
                if (chunk.isSetCrypto_metadata() || chunk.isSetFile_path()) {
                    throw new Refusal(input.name() + " has a column that is encrypted, or kept in another file;"
                            + " write it again as one plain file");
                }
                ColumnMetaData column = chunk.getMeta_data();
                if (!Codecs.READABLE.contains(column.getCodec())) {
                    throw new Refusal(input.name() + " is compressed with " + column.getCodec()
                            + ", which cannot be read; write it again with snappy, zstd, gzip or lz4_raw");
                }
                values.spend(column.getNum_values());
                bytes.spend(column.getTotal_uncompressed_size());
            }
        }
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Typing typing() {
        return Typing.SCHEMA;
    }

    @Override
    public String describe() {
        return "Parquet";
    }

    @Override
    public Cursor rows(String activity) throws IOException {
        input.progress().begin(activity + " " + Path.of(input.name()).getFileName(), metadata.getNum_rows());
        return new Rows();
    }

    private final class Rows implements Cursor {
        private final MessageColumnIO layout = guarded(
                0, () -> new ColumnIOFactory(metadata.getCreated_by()).getColumnIO(SchemaNode.message(columns)));
        private final Iterator<RowGroup> groups = metadata.getRow_groups().iterator();
        private final Codecs codecs = new Codecs();
        private final Budget pageBytes = Budget.ofBytes(Files.size(path));
        private final RowAssembler assembler = new RowAssembler(columns, Budget.ofBytes(Files.size(path)));
        private final FileChannel file;
        private @Nullable RecordReader<List<@Nullable Object>> reader;
        private long leftInGroup;
        private long line;

        Rows() throws IOException {
            file = FileChannel.open(path);
        }

        @Override
        public @Nullable List<@Nullable Object> next() {
            while (leftInGroup == 0) {
                if (!groups.hasNext()) {
                    return null;
                }
                RowGroup group = groups.next();
                leftInGroup = group.getNum_rows();
                if (leftInGroup > 0) {
                    reader = guarded(
                            line + 1,
                            () -> layout.getRecordReader(new RowGroupPages(file, group, codecs, pageBytes), assembler));
                }
            }
            leftInGroup--;
            input.progress().advance(1);
            return guarded(++line, requireNonNull(reader)::read);
        }

        @Override
        public long line() {
            return line;
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }

    private interface Step<T> {
        T run() throws IOException;
    }

    /**
     * Turns whatever a damaged file makes the library throw into a refusal. That includes two errors: the library recurses
     * into nested metadata, and allocates by lengths that it reads.
     *
     * @param row the row that is being read, or 0
     */
    private <T> T guarded(long row, Step<T> step) {
        try {
            return step.run();
        } catch (Refusal e) {
            throw e;
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            String problem;
            if (cause instanceof OverLimit) {
                problem = "over a limit for Parquet: " + cause.getMessage();
            } else if (cause instanceof OutOfMemoryError) {
                problem = "too large for the heap, or damaged; raise -Xmx, or write the file again";
            } else if (cause instanceof EOFException) {
                problem = "this Parquet file is cut short or damaged; write it again";
            } else {
                problem = "this Parquet file is damaged ("
                        + Words.quote(requireNonNullElse(cause.getMessage(), "its structure is invalid"))
                        + "); write it again";
            }
            throw new Refusal(input.name() + (row == 0 ? "" : ", row " + row) + ": " + problem, e);
        }
    }
}
