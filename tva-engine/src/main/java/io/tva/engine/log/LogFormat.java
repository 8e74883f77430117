package io.tva.engine.log;

import io.tva.engine.disk.Checksums;
import io.tva.engine.disk.FileHeader;
import io.tva.engine.value.ByteWriter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The format of a log file, {@code log-<first position>.tva}. Numbers are little-endian.
 *
 * <pre>
 * file    {@link FileHeader} (kind "WLOG", subject: first position) | mark | mark | record ...
 * mark    synced length: long | has a successor: int | CRC32C
 * record  magic: int | format: byte | type: byte | flags: short | version: long | time: long | length: int
 *         | CRC32C of those | payload | CRC32C of header and payload
 * </pre>
 *
 * A record is a commit or a directive. A directive's header has the version that it follows, and its {@link LogPoint#next
 * position} in place of a time. A file that was begun in format 1 may go on with records of format 2.
 *
 * <p>A sync mark records how much of the file has been synced. A bad record before that length is damage, and one after it
 * is a torn tail: a write that a crash interrupted. After each sync the older of the two marks is rewritten, so a crash
 * always leaves one intact. A record's header has its own checksum, so that a damaged length is never used.
 */
final class LogFormat {
    static final String KIND = "WLOG";
    static final int MARK_BYTES = 16;
    static final int FIRST_RECORD = FileHeader.BYTES + 2 * MARK_BYTES;
    static final int RECORD_MAGIC = 0x52415654;
    static final int COMMIT = 1;
    static final int DIRECTIVE = 2;
    static final int RECORD_HEADER_BYTES = 32;

    private static final Pattern NAME = Pattern.compile("log-(\\d{19})\\.tva");

    private LogFormat() {}

    static String fileName(long firstPosition) {
        return String.format(Locale.ROOT, "log-%019d.tva", firstPosition);
    }

    /** The first positions of the log files among some sorted names. */
    static List<Long> firstPositions(List<String> names) {
        return names.stream()
                .map(NAME::matcher)
                .filter(Matcher::matches)
                .map(name -> Long.parseUnsignedLong(name.group(1)))
                .toList();
    }

    /** A record's format, type and flags (none) as one int. */
    static int stamp(int format, int type) {
        return format | type << 8;
    }

    static long markPosition(int which) {
        return FileHeader.BYTES + (long) which * MARK_BYTES;
    }

    static byte[] mark(long syncedLength, boolean hasSuccessor) {
        ByteWriter out = new ByteWriter("A mark", MARK_BYTES);
        out.writeLong(syncedLength);
        out.writeInt(hasSuccessor ? 1 : 0);
        Checksums.append(out, 0);
        return out.toArray();
    }
}
