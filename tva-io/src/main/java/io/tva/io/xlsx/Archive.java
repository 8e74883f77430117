package io.tva.io.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.io.report.Progress;
import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import io.tva.io.xml.XmlCursor;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;

/** The zip file of a workbook, whose parts are XML. It refuses a part that unpacks to far more than any real one does. */
final class Archive implements Closeable {
    private static final long BYTES_FOR_ANY_PART = 16 << 20;
    private static final long MOST_TIMES_PACKED = 200;
    private static final long LARGEST_PART = 4L << 30;

    /** A step of reading a part, which throws {@link IllegalArgumentException} to refuse it. */
    interface Step<T> {
        T run() throws XMLStreamException, IOException;
    }

    /** A part that is being read. Its cursor starts at the root element. */
    record Part(XmlCursor xml, Reader text) implements Closeable {
        @Override
        public void close() throws IOException {
            text.close();
        }
    }

    private final String name;
    private final ZipFile zip;
    private final long size;
    private final Progress progress;
    private final Map<String, ZipEntry> entries = new HashMap<>();

    Archive(String name, Path path, Progress progress) throws IOException {
        this.name = name;
        this.size = Files.size(path);
        this.progress = progress;
        try {
            zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
        } catch (ZipException | EOFException e) {
            throw new Refusal(name + " starts like a workbook, but is cut short or damaged; save it again", e);
        }
        zip.stream().forEach(entry -> entries.put(key(entry.getName()), entry));
    }

    private static String key(String part) {
        return part.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    }

    String name() {
        return name;
    }

    boolean has(String part) {
        return entries.containsKey(key(part));
    }

    Part open(String part, String activity) throws IOException, XMLStreamException {
        ZipEntry entry = entries.get(key(part));
        if (entry == null) {
            throw new IllegalArgumentException(
                    "the part " + Words.quote(part) + " is missing; save the workbook again");
        }
        progress.begin(activity + " " + Path.of(name).getFileName(), entry.getSize());
        InputStream bytes = new BufferedInputStream(checked(entry));
        try {
            bytes.mark(3);
            int first = bytes.read();
            if (first != 0xef || bytes.read() != 0xbb || bytes.read() != 0xbf) {
                bytes.reset();
            }
            Charset charset = first == 0xff || first == 0xfe ? StandardCharsets.UTF_16 : UTF_8;
            Reader text = new InputStreamReader(bytes, charset.newDecoder());
            XmlCursor xml = new XmlCursor(text);
            xml.nextChild();
            return new Part(xml, text);
        } catch (IOException | XMLStreamException | RuntimeException e) {
            bytes.close();
            throw e;
        }
    }

    /** The sizes that an entry declares may be false, so the bytes are counted too. */
    private InputStream checked(ZipEntry entry) throws IOException {
        long packed = Math.min(size, entry.getCompressedSize());
        long limit = Math.min(LARGEST_PART, Math.max(BYTES_FOR_ANY_PART, packed * MOST_TIMES_PACKED));
        checkSize(entry, entry.getSize(), limit);
        return new FilterInputStream(zip.getInputStream(entry)) {
            private final CRC32 checksum = new CRC32();
            private long unpacked;

            @Override
            public int read(byte[] into, int at, int length) throws IOException {
                int count = super.read(into, at, length);
                if (count > 0) {
                    unpacked += count;
                    checkSize(entry, unpacked, limit);
                    checksum.update(into, at, count);
                    progress.advance(count);
                }
                if (count < 0 && checksum.getValue() != entry.getCrc()) {
                    throw new ZipException("a part does not match its checksum");
                }
                return count;
            }
        };
    }

    private static void checkSize(ZipEntry entry, long bytes, long limit) {
        if (bytes > limit) {
            throw new IllegalArgumentException("the part " + Words.quote(entry.getName()) + " unpacks to over "
                    + Words.count(limit, "byte") + ", the limit for its packed size; save the sheet as CSV");
        }
    }

    /** Turns whatever goes wrong in a step into a refusal, which says where after the file's name. */
    <T> T guarded(Supplier<String> where, Step<T> step) {
        try {
            return step.run();
        } catch (XMLStreamException | IOException e) {
            Throwable cause = e instanceof XMLStreamException xml ? xml.getNestedException() : e;
            String problem =
                    cause == null ? XmlCursor.problem((XMLStreamException) e) : Words.printable(cause.toString());
            throw new Refusal(name + where.get() + ": the workbook is damaged (" + problem + "); save it again", e);
        } catch (IllegalArgumentException e) {
            throw new Refusal(name + where.get() + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
