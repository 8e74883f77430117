package io.tva.io.table;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;

/**
 * An input whose encoding is known.
 *
 * @param quotes whether a double quote at the start of a cell opens a quoted cell
 */
public record TextFile(Input input, Charset charset, boolean quotes) {
    /** The rows below the header. */
    public RowReader rows(Layout layout, String activity) throws IOException {
        Reader text = open(activity);
        try {
            RowReader rows = new RowReader(input.name(), text, layout.separator(), quotes, layout.skippedLines());
            if (layout.headerIsFirstRow()) {
                rows.next();
            }
            return rows;
        } catch (IOException | RuntimeException e) {
            text.close();
            throw e;
        }
    }

    /** The start of the text. Bytes that do not decode are left for {@link #rows} to report with their line. */
    public String head(int length) throws IOException {
        try (Reader text = open("Opening", CodingErrorAction.REPLACE)) {
            StringBuilder head = new StringBuilder();
            char[] chunk = new char[1 << 12];
            for (int count; (count = text.read(chunk, 0, Math.min(chunk.length, length - head.length()))) > 0; ) {
                head.append(chunk, 0, count);
            }
            return head.toString();
        }
    }

    /**
     * Opens the text, without its byte-order mark. The reader throws if it meets bytes that do not fit the encoding.
     */
    public Reader open(String activity) throws IOException {
        return open(activity, CodingErrorAction.REPORT);
    }

    private Reader open(String activity, CodingErrorAction onBadBytes) throws IOException {
        CharsetDecoder decoder =
                charset.newDecoder().onMalformedInput(onBadBytes).onUnmappableCharacter(onBadBytes);
        PushbackReader text = new PushbackReader(new InputStreamReader(input.open(activity), decoder));
        try {
            int first = text.read();
            if (first >= 0 && first != '\ufeff') {
                text.unread(first);
            }
            return text;
        } catch (IOException e) {
            text.close();
            throw e;
        }
    }
}
