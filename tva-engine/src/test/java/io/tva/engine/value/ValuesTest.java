package io.tva.engine.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValuesTest {
    @SuppressWarnings("JavaUtilDate")
    static List<Object> everyType() {
        Map<Object, Object> nested = new LinkedHashMap<>();
        nested.put(1, Arrays.asList("a", null, Set.of(2L)));
        nested.put("none", null);
        return List.of(
                true,
                (byte) -3,
                (short) 300,
                Integer.MIN_VALUE,
                Long.MIN_VALUE,
                -0f,
                Double.NaN,
                'é',
                "",
                "東京 😀",
                "lone \ud800 surrogate",
                new UUID(-1, 1),
                BigInteger.TEN.pow(40).negate(),
                new BigDecimal("1.500"),
                new Date(-5),
                java.sql.Timestamp.from(Instant.ofEpochSecond(1, 2)),
                Instant.MAX,
                OffsetDateTime.parse("2024-05-01T10:00:00.123456789+05:30"),
                OffsetDateTime.MAX,
                OffsetDateTime.parse("1969-12-31T23:59:59.999999Z"),
                ZonedDateTime.parse("2024-10-27T02:30+01:00[Europe/Paris]"),
                LocalDate.MIN,
                LocalDateTime.MAX,
                LocalTime.NOON,
                OffsetTime.MAX,
                Duration.ofNanos(-1),
                Period.of(1, -2, 3),
                Year.of(1),
                YearMonth.of(2024, 2),
                MonthDay.of(2, 29),
                ZoneOffset.ofHours(-3),
                new byte[] {1, -1},
                ByteBuffer.wrap(new byte[] {4}),
                new boolean[] {true},
                new int[] {1},
                new long[] {2},
                new float[] {3},
                new double[] {4},
                new String[] {"a", null},
                nested,
                NullValue.INSTANCE,
                new PropertyList(List.of(new PropertyList.Entry(7L, NullValue.INSTANCE, Map.of("since", 1)))));
    }

    @Test
    void everyTypeComesBackEqualFromMemoryHistoryAndDisk(@TempDir Path directory) {
        List<Object> values = everyType();
        try (Store store = Store.open(StoreOptions.at(directory))) {
            Transaction first = store.begin();
            first.addVertex(1, "v");
            first.commit();
            for (Object value : values) {
                Transaction tx = store.begin();
                tx.setProperty(ElementKind.VERTEX, 0, "p", value);
                tx.commit();
            }
        }
        try (Store store = Store.open(StoreOptions.at(directory))) {
            Snapshot snapshot = store.snapshot();
            for (int i = 0; i < values.size(); i++) {
                assertThat(snapshot.vertices().property(0, snapshot.names().find("p"), i + 2))
                        .isEqualTo(values.get(i));
            }
        }
    }

    @Test
    void aValueIsTheSameAsItsCopyAndAsNoOtherType() {
        for (Object a : everyType()) {
            for (Object b : everyType()) {
                assertThat(Values.same(a, Values.detach(b)))
                        .as("%s and %s", a, b)
                        .isEqualTo(Objects.deepEquals(a, b));
            }
        }
        assertThat(Values.same(1, 1L)).isFalse();
        assertThat(Values.same(List.of(1), List.of(1L))).isFalse();
    }

    @Test
    void changingAValueAfterwardsDoesNotChangeItsCopy() {
        List<Integer> list = new ArrayList<>(List.of(1));
        Object detached = Values.detach(list);
        list.add(2);

        assertThat(detached).isEqualTo(List.of(1));
    }

    @Test
    void refusesUnknownTypesDeepNestingAndHugeValues() {
        List<Object> cycle = new ArrayList<>();
        cycle.add(cycle);

        assertThatThrownBy(() -> Values.detach(List.of(new StringBuilder())))
                .hasMessageContaining("java.lang.StringBuilder");
        assertThatThrownBy(() -> Values.detach(cycle)).hasMessageContaining("may nest 64 deep");
        assertThatThrownBy(() -> Values.detach(new byte[Limits.VALUE_BYTES])).hasMessageContaining("up to 64 MiB");
    }

    @Test
    void aFalseLengthAllocatesNothing() {
        ByteWriter out = new ByteWriter("A test", 100);
        out.writeUnsigned(Integer.MAX_VALUE - 9);

        assertThatThrownBy(() -> new ByteReader(out.toArray()).readBytes()).isInstanceOf(MalformedDataException.class);
    }

    @Test
    void wholeNumbersOfAnyTypeNameTheSameId() {
        for (Object one : List.of((byte) 1, (short) 1, 1, 1L, 1f, 1d, BigInteger.ONE, new BigDecimal("1.00"))) {
            assertThat(Ids.normalize(one)).isEqualTo(1L);
        }
        for (Object none : List.of(1.5, Double.NaN, BigInteger.TWO.pow(64), 'c')) {
            assertThat(Ids.normalize(none)).isNull();
        }
    }
}
