package io.tva.cli;

import io.tva.engine.value.NullValue;
import io.tva.engine.value.SerializedObject;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** A value of every type that a store holds, with the awkward cases of each. */
final class SampleValues {
    static final List<String> TEXTS = List.of(
            "plain",
            "=1+1",
            "+44 20",
            "-5",
            "@you",
            "\tx",
            "\r\nx",
            " =A1",
            "'=1",
            "''-1",
            "'quoted'",
            " padded ",
            "#tag",
            "a,b;c|d",
            "say \"hi\"",
            "two\nlines\r",
            "<&>]]>",
            "007",
            "12",
            "true",
            "2024-05-01",
            "Zoë 漢字 😀",
            "\u0085\u2028");

    @SuppressWarnings("JavaUtilDate") // Users store them.
    static final List<Object> ALL = Stream.concat(
                    TEXTS.stream(),
                    Stream.of(
                            "",
                            "\0\u001b\uffff",
                            "half \ud83d",
                            NullValue.INSTANCE,
                            true,
                            false,
                            (byte) -7,
                            (short) 300,
                            1,
                            1L,
                            Long.MIN_VALUE,
                            (1L << 53) + 1,
                            1.0,
                            -0.0,
                            1e-320,
                            Double.MAX_VALUE,
                            Double.NaN,
                            Double.longBitsToDouble(0xfff8000000000001L),
                            Double.NEGATIVE_INFINITY,
                            0.1f,
                            Float.MAX_VALUE,
                            Float.NaN,
                            'x',
                            '\ud800',
                            new UUID(1, -1),
                            BigInteger.TEN.pow(30),
                            BigInteger.TEN.pow(10_001),
                            new BigDecimal("1.500"),
                            new BigDecimal("1E+999999"),
                            new Date(-1),
                            Timestamp.from(Instant.ofEpochSecond(5, 123_456_789)),
                            Instant.MAX,
                            OffsetDateTime.parse("2024-05-01T10:00+05:30"),
                            OffsetDateTime.parse("2024-05-01T10:00:00.000000001Z"),
                            ZonedDateTime.parse("2024-10-27T02:30+01:00[Europe/Oslo]"),
                            LocalDate.MIN,
                            LocalDate.of(2024, 2, 29),
                            LocalDateTime.of(2024, 1, 1, 0, 0),
                            LocalTime.MAX,
                            OffsetTime.MIN,
                            Duration.ofNanos(-1),
                            Period.of(1, -2, 3),
                            Year.of(12345),
                            YearMonth.of(12345, 6),
                            MonthDay.of(2, 29),
                            ZoneOffset.ofHours(-3),
                            new byte[] {0, -1},
                            ByteBuffer.wrap(new byte[] {1}),
                            new boolean[] {true},
                            new short[] {1},
                            new int[0],
                            new long[] {Long.MAX_VALUE},
                            new float[] {0.5f},
                            new double[] {Double.NaN, 1},
                            new char[] {'a'},
                            new String[] {"a", null},
                            new Boolean[] {null},
                            new Byte[] {1},
                            new Short[] {1},
                            new Integer[] {1, null},
                            new Long[] {1L},
                            new Float[] {1f},
                            new Double[] {1d},
                            List.of(),
                            Arrays.asList(1, null, List.of(2L)),
                            new LinkedHashSet<>(List.of("b", "a", 1)),
                            Map.of(),
                            Map.of("Integer", 1L),
                            Map.of(List.of(1), Set.of(2)),
                            Collections.singletonMap(null, null),
                            new SerializedObject("com.example.Money", ByteBuffer.wrap(new byte[] {1, 2}))))
            .toList();

    private SampleValues() {}
}
