package io.tva.io.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.SizeStatistics;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.statistics.geospatial.GeospatialStatistics;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** Takes the pages that parquet-java encodes for one column of a row group, and keeps them until the group is whole. */
final class ChunkBuffer implements PageWriter {
    private final ColumnDescriptor column;
    private final Type type;
    private final Codecs codecs;
    private final ByteArrayOutputStream dictionary = new ByteArrayOutputStream();
    private final ByteArrayOutputStream pages = new ByteArrayOutputStream();
    private final Set<org.apache.parquet.format.Encoding> encodings = new LinkedHashSet<>();
    private final Statistics<?> statistics;
    private long values;
    private long plainSize;

    ChunkBuffer(ColumnDescriptor column, Type type, Codecs codecs) {
        this.column = column;
        this.type = type;
        this.codecs = codecs;
        this.statistics = Statistics.createStats(column.getPrimitiveType());
    }

    /** Writes the chunk, which starts at an offset of the file, and describes it for the footer. */
    ColumnChunk writeTo(OutputStream out, long offset) throws IOException {
        dictionary.writeTo(out);
        pages.writeTo(out);
        ColumnMetaData chunk = new ColumnMetaData(
                type,
                new ArrayList<>(encodings),
                List.of(column.getPath()),
                CompressionCodec.SNAPPY,
                values,
                plainSize,
                getMemSize(),
                offset + dictionary.size());
        if (dictionary.size() > 0) {
            chunk.setDictionary_page_offset(offset);
        }
        chunk.setStatistics(new org.apache.parquet.format.Statistics().setNull_count(statistics.getNumNulls()));
        // Bounds let a reader skip row groups. They are given for whole numbers and times, whose order is beyond doubt.
        if ((type == Type.INT32 || type == Type.INT64) && statistics.hasNonNullValue()) {
            chunk.getStatistics().setMin_value(statistics.getMinBytes()).setMax_value(statistics.getMaxBytes());
        }
        return new ColumnChunk(0).setMeta_data(chunk);
    }

    @Override
    public void writeDictionaryPage(DictionaryPage page) throws IOException {
        PageHeader header = new PageHeader()
                .setType(PageType.DICTIONARY_PAGE)
                .setDictionary_page_header(
                        new DictionaryPageHeader(page.getDictionarySize(), used(page.getEncoding())));
        append(header, page.getBytes(), dictionary);
    }

    @Override
    public void writePage(
            BytesInput bytes,
            int count,
            int rows,
            Statistics<?> ofPage,
            SizeStatistics sizes,
            GeospatialStatistics shapes,
            Encoding repetitions,
            Encoding definitions,
            Encoding data)
            throws IOException {
        writePage(bytes, count, rows, ofPage, repetitions, definitions, data);
    }

    @Override
    public void writePage(
            BytesInput bytes,
            int count,
            int rows,
            Statistics<?> ofPage,
            Encoding repetitions,
            Encoding definitions,
            Encoding data)
            throws IOException {
        values += count;
        statistics.mergeStatistics(ofPage);
        PageHeader header = new PageHeader()
                .setType(PageType.DATA_PAGE)
                .setData_page_header(new DataPageHeader(count, used(data), used(definitions), used(repetitions)));
        append(header, bytes, pages);
    }

    @Override
    @SuppressWarnings("deprecation") // The interface still requires it.
    public void writePage(
            BytesInput bytes,
            int count,
            Statistics<?> ofPage,
            Encoding repetitions,
            Encoding definitions,
            Encoding data)
            throws IOException {
        writePage(bytes, count, -1, ofPage, repetitions, definitions, data);
    }

    @Override
    public void writePageV2(
            int rows,
            int nulls,
            int count,
            BytesInput repetitions,
            BytesInput definitions,
            Encoding encoding,
            BytesInput data,
            Statistics<?> ofPage) {
        throw new UnsupportedOperationException("The writer asks for version 1 of the pages, which every reader knows");
    }

    private void append(PageHeader header, BytesInput bytes, ByteArrayOutputStream to) throws IOException {
        ByteArrayOutputStream plain = new ByteArrayOutputStream(Math.toIntExact(bytes.size()));
        bytes.writeAllTo(plain);
        byte[] packed = codecs.packWithSnappy(plain.toByteArray());
        header.setUncompressed_page_size(plain.size())
                .setCompressed_page_size(packed.length)
                .setCrc(RowGroupPages.checksum(packed));
        int before = to.size();
        Util.writePageHeader(header, to);
        plainSize += to.size() - before + plain.size();
        to.write(packed);
    }

    private org.apache.parquet.format.Encoding used(Encoding encoding) {
        org.apache.parquet.format.Encoding written = org.apache.parquet.format.Encoding.valueOf(encoding.name());
        encodings.add(written);
        return written;
    }

    @Override
    public long getMemSize() {
        return (long) dictionary.size() + pages.size();
    }

    @Override
    public long allocatedSize() {
        return getMemSize();
    }

    @Override
    public String memUsageString(String prefix) {
        return prefix + " " + getMemSize() + " bytes";
    }
}
