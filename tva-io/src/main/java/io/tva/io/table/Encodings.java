package io.tva.io.table;

import io.tva.io.report.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds a file's encoding. A byte-order mark comes first, then the user's choice, and then a guess from all the bytes.
 */
public final class Encodings {
    public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private static final Map<String, String> NOT_TEXT = Map.of(
            "504b0304", "a zip archive or a workbook",
            "d0cf11e0", "an old (.xls) or password-protected workbook",
            "50415231", "a Parquet file",
            "28b52ffd", "compressed with zstd",
            "fd377a58", "compressed with xz",
            "425a6839", "compressed with bzip2");
    private static final int SAMPLE = 512;

    private Encodings() {}

    public static Charset detect(Input input, @Nullable Charset given) throws IOException {
        Charset evident = evident(input, given);
        return evident == null ? byContent(input) : evident;
    }

    /** The encoding that the first bytes show or the user gave, or null. */
    public static @Nullable Charset evident(Input input, @Nullable Charset given) throws IOException {
        byte[] head;
        try (InputStream bytes = input.open("Opening")) {
            head = bytes.readNBytes(SAMPLE);
        }
        String magic = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (NOT_TEXT.containsKey(magic)) {
            throw new Refusal(
                    input.name() + " is " + NOT_TEXT.get(magic)
                            + "; save or unpack it as CSV, plain or gzip, or as xlsx or Parquet, which --vertices and --edges read");
        }
        Charset marked = byMark(magic);
        if (marked != null) {
            return marked;
        }
        return given == null ? unmarkedUtf16(head) : given;
    }

    private static @Nullable Charset byMark(String magic) {
        if (magic.equals("fffe0000") || magic.equals("0000feff")) {
            return Charset.forName("UTF-32");
        }
        if (magic.startsWith("fffe") || magic.startsWith("feff")) {
            return StandardCharsets.UTF_16;
        }
        return magic.startsWith("efbbbf") ? StandardCharsets.UTF_8 : null;
    }

    // Detects UTF-16 without a byte-order mark: in its ASCII characters, every other byte is zero.
    private static @Nullable Charset unmarkedUtf16(byte[] head) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) <= head.length / 5 || Math.min(zeros[0], zeros[1]) > head.length / 20) {
            return null;
        }
        return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }

    private static Charset byContent(Input input) throws IOException {
        ByteSurvey survey = new ByteSurvey();
        try (InputStream bytes = input.open("Checking")) {
            byte[] buffer = new byte[1 << 16];
            for (int count; !survey.isDone() && (count = bytes.read(buffer)) > 0; ) {
                survey.add(buffer, count);
            }
        }
        survey.finish();
        if (survey.firstLineNotUtf8() == 0) {
            return StandardCharsets.UTF_8;
        }
        if (survey.looksWestern()) {
            return WINDOWS_1252;
        }
        throw new Refusal(input.name() + ", line " + survey.firstLineNotUtf8()
                + ": the text is not UTF-8, and does not look like Windows-1252 throughout; name its encoding,"
                + " as in --encoding windows-1251");
    }
}
