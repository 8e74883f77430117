package io.tva.io.parquet;

import static java.util.Objects.requireNonNull;

import io.tva.io.report.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** Feeds parquet-java the pages of one row group. Each column holds one page at a time, and its dictionary. */
final class RowGroupPages implements PageReadStore {
    private static final int LARGEST_PAGE = 256 << 20;
    private static final long MOST_HELD = 1L << 30;

    private final FileChannel file;
    private final long rows;
    private final Map<List<String>, ColumnMetaData> chunks = new HashMap<>();
    private final Codecs codecs;
    private final Budget unpacked;
    private long held;

    RowGroupPages(FileChannel file, RowGroup group, Codecs codecs, Budget unpacked) {
        this.file = file;
        this.rows = group.getNum_rows();
        this.codecs = codecs;
        this.unpacked = unpacked;
        for (ColumnChunk chunk : group.getColumns()) {
            chunks.put(chunk.getMeta_data().getPath_in_schema(), chunk.getMeta_data());
        }
    }

    @Override
    public long getRowCount() {
        return rows;
    }

    @Override
    public PageReader getPageReader(ColumnDescriptor column) {
        return new Pages(requireNonNull(chunks.get(List.of(column.getPath())), "a column is missing from a row group"));
    }

    private final class Pages implements PageReader {
        private final ColumnMetaData chunk;
        private long position;
        private long valuesRead;
        private int pageSize;

        Pages(ColumnMetaData chunk) {
            this.chunk = chunk;
            // Writers mark an absent page with the offset 0.
            long dictionary = chunk.getDictionary_page_offset();
            long data = chunk.getData_page_offset();
            position = dictionary > 0 && (dictionary < data || data == 0) ? dictionary : data;
        }

        @Override
        public long getTotalValueCount() {
            return chunk.getNum_values();
        }

        @Override
        public @Nullable DictionaryPage readDictionaryPage() {
            try {
                long start = position;
                PageHeader header = nextHeader();
                if (header.getType() != PageType.DICTIONARY_PAGE) {
                    position = start;
                    return null;
                }
                DictionaryPageHeader dictionary = header.getDictionary_page_header();
                byte[] plain = codecs.unpack(chunk.getCodec(), body(header), header.getUncompressed_page_size());
                if (dictionary.getNum_values() > plain.length) {
                    throw new IOException("a dictionary has fewer values than its header gives");
                }
                return new DictionaryPage(
                        BytesInput.from(plain), dictionary.getNum_values(), encoding(dictionary.getEncoding()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public @Nullable DataPage readPage() {
            try {
                while (valuesRead < chunk.getNum_values()) {
                    held -= pageSize;
                    PageHeader header = nextHeader();
                    byte[] body = body(header);
                    pageSize = header.getUncompressed_page_size();
                    DataPage page = switch (header.getType()) {
                        case DATA_PAGE -> firstKind(header.getData_page_header(), body);
                        case DATA_PAGE_V2 -> secondKind(header.getData_page_header_v2(), body);
                        default -> null;
                    };
                    if (page != null && page.getValueCount() > 0) {
                        valuesRead += page.getValueCount();
                        return page;
                    }
                }
                return null;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private DataPage firstKind(DataPageHeader header, byte[] body) throws IOException {
            return new DataPageV1(
                    BytesInput.from(codecs.unpack(chunk.getCodec(), body, pageSize)),
                    header.getNum_values(),
                    pageSize,
                    null,
                    encoding(header.getRepetition_level_encoding()),
                    encoding(header.getDefinition_level_encoding()),
                    encoding(header.getEncoding()));
        }

        /** Here the levels come first, and only the values are compressed. */
        private DataPage secondKind(DataPageHeaderV2 header, byte[] body) throws IOException {
            int repetitions = header.getRepetition_levels_byte_length();
            int levels = repetitions + header.getDefinition_levels_byte_length();
            byte[] values = Arrays.copyOfRange(body, levels, body.length);
            return DataPageV2.uncompressed(
                    header.getNum_rows(),
                    header.getNum_nulls(),
                    header.getNum_values(),
                    BytesInput.from(body, 0, repetitions),
                    BytesInput.from(body, repetitions, levels - repetitions),
                    encoding(header.getEncoding()),
                    BytesInput.from(
                            header.isIs_compressed()
                                    ? codecs.unpack(chunk.getCodec(), values, pageSize - levels)
                                    : values),
                    null);
        }

        private PageHeader nextHeader() throws IOException {
            // Unbuffered, so that the channel stands at the page's body afterwards. A header has only some dozen bytes.
            PageHeader header = Util.readPageHeader(Channels.newInputStream(file.position(position)));
            position = file.position();
            return header;
        }

        private byte[] body(PageHeader header) throws IOException {
            int size = header.getUncompressed_page_size();
            if (Math.max(size, header.getCompressed_page_size()) > LARGEST_PAGE) {
                throw new OverLimit("a page has over " + Words.count(LARGEST_PAGE, "byte"));
            }
            unpacked.spend(size);
            held += size;
            if (held > MOST_HELD) {
                throw new OverLimit("one page of each column takes over " + Words.count(MOST_HELD, "byte") + " in all");
            }
            byte[] body = Footer.read(file, position, header.getCompressed_page_size());
            position += body.length;
            if (header.isSetCrc() && header.getCrc() != checksum(body)) {
                throw new IOException("a page does not match its checksum");
            }
            return body;
        }
    }

    static int checksum(byte[] body) {
        CRC32 crc = new CRC32();
        crc.update(body);
        return (int) crc.getValue();
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding written) {
        return Encoding.valueOf(written.name());
    }
}
