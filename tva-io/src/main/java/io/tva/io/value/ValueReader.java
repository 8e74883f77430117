package io.tva.io.value;

import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Turns the cells of one column into values of its type. */
public record ValueReader(ValueType type, DecimalMark mark, TimeReader times) {
    private static final Pattern UUID_SYNTAX = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern ID_PADDING = Pattern.compile("^0+(?=\\d)|[.,]00?$");

    /** Throws {@link BadValue} if the cell is not of this type. */
    public Object read(String cell) {
        String text = cell.strip();
        if (text.isEmpty() && type != ValueType.TEXT) {
            throw wrongType(type);
        }
        try {
            return switch (type) {
                case TEXT -> cell;
                case BOOLEAN -> bool(text);
                case BYTE -> Byte.valueOf(decimal(text).byteValueExact());
                case SHORT -> Short.valueOf(decimal(text).shortValueExact());
                case INT -> Integer.valueOf(decimal(text).intValueExact());
                case LONG ->
                    Long.valueOf(
                            Numbers.isPlainLong(text)
                                    ? Long.parseLong(text)
                                    : decimal(text).longValueExact());
                case FLOAT -> floating(text, Float::valueOf);
                case DOUBLE -> floating(text, Double::valueOf);
                case DECIMAL -> decimal(text);
                case TIME, EXCEL -> times.instant(text).atOffset(ZoneOffset.UTC);
                case UUID -> uuid(text);
            };
        } catch (ArithmeticException doesNotFit) {
            throw wrongType(type);
        }
    }

    public ValueReader as(ValueType other) {
        return new ValueReader(other, mark, times);
    }

    /** Reads an id of type long or uuid. A long may be written 12.0, but with no mark between thousands. */
    public static Object id(ValueType type, String cell) {
        if (type == ValueType.LONG && Numbers.isPlainLong(cell)) {
            return Long.valueOf(cell);
        }
        String text = cell.strip();
        if (type == ValueType.UUID) {
            return uuid(text);
        }
        String digits = ID_PADDING.matcher(text).replaceAll("");
        if (!Numbers.isPlainLong(digits)) {
            throw wrongType(type);
        }
        return Long.valueOf(digits);
    }

    public static boolean isUuid(String text) {
        return UUID_SYNTAX.matcher(text).matches();
    }

    private static UUID uuid(String text) {
        if (!isUuid(text)) {
            throw wrongType(ValueType.UUID);
        }
        return UUID.fromString(text);
    }

    private Boolean bool(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "1" -> true;
            case "false", "no", "0" -> false;
            default -> throw wrongType(type);
        };
    }

    private BigDecimal decimal(String text) {
        return Numbers.isPlainLong(text) ? BigDecimal.valueOf(Long.parseLong(text)) : new BigDecimal(normalise(text));
    }

    private Number floating(String text, Function<String, Number> parse) {
        Double nonFinite = Numbers.nonFinite(text);
        if (nonFinite != null) {
            return parse.apply(nonFinite.toString());
        }
        Number value = parse.apply(Numbers.isPlainLong(text) ? text : normalise(text));
        if (Double.isInfinite(value.doubleValue())) {
            throw wrongType(type);
        }
        return value;
    }

    private String normalise(String text) {
        String number = mark.normalise(text);
        if (number == null) {
            throw wrongType(type);
        }
        return number;
    }

    private static BadValue wrongType(ValueType type) {
        return new BadValue("is not of type " + type.word()
                + "; correct it, change the type with --type, or name it with --null if it stands for no value");
    }
}
