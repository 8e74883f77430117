package io.tva.io.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each typed cell the text that it would have in a CSV file, so that ids, labels and times are read in one way. */
public final class TypedRows implements RowSource {
    /** Beyond this many zeros, a number keeps its exponent. */
    private static final int MOST_ZEROS = 40;

    private final TypedTable.Cursor cursor;
    private final int width;
    private final boolean loose;
    private final boolean decimalComma;

    /** @param decimalComma whether the import was told that numbers have a decimal comma */
    public TypedRows(TypedTable table, String activity, boolean decimalComma) throws IOException {
        this.cursor = table.rows(activity);
        this.width = table.names().size();
        this.loose = table.typing() == TypedTable.Typing.LOOSE;
        this.decimalComma = decimalComma;
    }

    @Override
    public @Nullable Row next() throws IOException {
        for (List<@Nullable Object> values; (values = cursor.next()) != null; ) {
            List<String> cells = new ArrayList<>(Math.max(width, values.size()));
            boolean filled = false;
            for (int i = 0; i < Math.max(width, values.size()); i++) {
                String cell = text(i < values.size() ? values.get(i) : null);
                filled |= !cell.isEmpty();
                cells.add(cell);
            }
            if (filled) {
                return new Row(cursor.line(), cells, false, values);
            }
        }
        return null;
    }

    private String text(@Nullable Object value) {
        if (value == null) {
            return "";
        } else if (value instanceof String text) {
            return loose ? RowReader.trim(text) : text;
        } else if (value instanceof Double || value instanceof Float) {
            return Double.isFinite(((Number) value).doubleValue())
                    ? text(new BigDecimal(value.toString()), !loose)
                    : value.toString();
        } else if (value instanceof BigDecimal number) {
            return text(number, false);
        } else if (value instanceof OffsetDateTime time) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
        } else if (value instanceof LocalDateTime time) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
        } else if (value instanceof LocalTime time) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        }
        return value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : value.toString();
    }

    private String text(BigDecimal exact, boolean keepsPoint) {
        BigDecimal number = loose ? exact.stripTrailingZeros() : exact;
        String text = Math.abs(number.scale()) > MOST_ZEROS
                ? number.toString()
                : number.toPlainString() + (keepsPoint && number.scale() <= 0 ? ".0" : "");
        return decimalComma ? text.replace('.', ',') : text;
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }
}
