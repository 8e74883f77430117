package io.tva.gremlin.access;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.read.Condition;
import io.tva.engine.time.Micros;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Compare;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.TextP;
import org.junit.jupiter.api.Test;

class ConditionRangesTest {
    private static final OffsetDateTime TIME = OffsetDateTime.parse("2020-01-01T00:00:00Z");
    private static final List<Object> VALUES = List.of(
            Long.MIN_VALUE,
            Integer.MIN_VALUE,
            -3,
            -2L,
            -1,
            0,
            0L,
            1,
            2,
            3L,
            (short) 2,
            (byte) 1,
            16_777_217,
            1L << 53,
            (1L << 53) + 1,
            Long.MAX_VALUE,
            Double.NEGATIVE_INFINITY,
            -2.5,
            -Double.MIN_VALUE,
            -0.0,
            0.0,
            0.1,
            2.0,
            0x1p53,
            0x1p63,
            Double.POSITIVE_INFINITY,
            Double.NaN,
            Double.longBitsToDouble(-1L),
            0.1f,
            -0.0f,
            16_777_216f,
            Float.NaN,
            new BigDecimal("0.1"),
            new BigDecimal("0.00"),
            new BigDecimal("-2.5"),
            new BigDecimal("2.0"),
            new BigDecimal("0.10000000000000000001"),
            "2",
            TIME,
            TIME.plusNanos(1),
            TIME.plusNanos(1000),
            TIME.minusYears(100),
            TIME.withOffsetSameInstant(ZoneOffset.ofHours(1)));

    @Test
    void aRangeHoldsExactlyWhatTinkerPopAccepts() {
        List<P<Object>> predicates = new ArrayList<>();
        for (Object operand : VALUES) {
            for (Compare compare : Compare.values()) {
                predicates.add(new P<>(compare, operand));
            }
            VALUES.forEach(other -> predicates.add(P.between(operand, other)));
        }
        for (P<Object> predicate : predicates) {
            Condition.Range whole = PredicateRanges.wholeNumbers(predicate);
            Condition.Range doubles = PredicateRanges.doubles(predicate);
            Condition.Range times = PredicateRanges.times(predicate);
            for (Object value : VALUES) {
                Boolean inRange = null;
                if (whole != null && (value instanceof Integer || value instanceof Long)) {
                    inRange = whole.contains(((Number) value).longValue());
                } else if (doubles != null && value instanceof Double number) {
                    inRange = doubles.contains(Condition.rank(number));
                } else if (times != null
                        && value instanceof OffsetDateTime time
                        && time.equals(Micros.toDateTime(Micros.of(time.toInstant())))) {
                    inRange = times.contains(Micros.of(time.toInstant()));
                }
                if (inRange != null) {
                    assertThat(inRange).as("%s on %s", predicate, value).isEqualTo(predicate.test(value));
                }
            }
        }
    }

    @Test
    void commonComparisonsHaveRanges() {
        assertThat(PredicateRanges.wholeNumbers(P.between(0.5, 40.0))).isEqualTo(new Condition.Range(1, 39));
        assertThat(PredicateRanges.doubles(P.gte(2)))
                .isEqualTo(new Condition.Range(Condition.rank(2), Condition.rank(Double.POSITIVE_INFINITY)));
        assertThat(PredicateRanges.times(P.lt(TIME))).isNotNull();
        assertThat(PredicateRanges.doubles(P.gt(new BigDecimal("66.5"))))
                .isEqualTo(PredicateRanges.doubles(P.gt(66.5)));
    }

    @Test
    void onlyPredicatesThatCannotThrowForTextAreTriedOnItEarly() {
        assertThat(PredicateRanges.acceptsAnyText(TextP.containing("a").or(P.eq("b"))))
                .isTrue();
        assertThat(PredicateRanges.acceptsAnyText(TextP.containing((String) null)))
                .isFalse();
        assertThat(PredicateRanges.acceptsAnyText(P.test((a, b) -> true, "a"))).isFalse();
    }
}
