package io.tva.io.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.io.report.Refusal;
import io.tva.io.table.Input;
import io.tva.io.table.TableFormat;
import io.tva.io.table.TypedTable;
import java.io.IOException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Recognises a Parquet file by its first bytes. No class of parquet-java is loaded for any other file. */
public final class ParquetFormat implements TableFormat {
    @Override
    public @Nullable TypedTable open(Input input, byte[] head, Request request) throws IOException {
        if (head.length <= Footer.MAGIC.length()) {
            return null;
        }
        String magic = new String(head, 0, Footer.MAGIC.length(), UTF_8);
        if (magic.equals(Footer.ENCRYPTED_MAGIC) && isBinary(head)) {
            throw new Refusal(input.name() + " is an encrypted Parquet file; write it again without encryption");
        }
        return magic.equals(Footer.MAGIC) && isBinary(head) ? new ParquetTable(input, request) : null;
    }

    // A CSV file's header can start with the same letters, as PARENT does.
    private static boolean isBinary(byte[] head) {
        return IntStream.range(0, head.length).anyMatch(at -> head[at] == 0 || head[at] == 0x15);
    }
}
