package io.tva.gremlin.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimesTest {
    private static final Instant MOMENT = Instant.parse("2024-05-01T10:30:00Z");

    @Test
    @SuppressWarnings("JavaUtilDate")
    void everySpellingOfOneInstantIsTheSame() {
        long millis = MOMENT.toEpochMilli();
        List<Object> spellings = List.of(
                MOMENT,
                MOMENT.atOffset(ZoneOffset.ofHours(8)),
                MOMENT.atZone(ZoneId.of("Asia/Singapore")),
                Date.from(MOMENT),
                LocalDateTime.ofInstant(MOMENT, ZoneOffset.UTC),
                millis,
                (double) millis,
                BigInteger.valueOf(millis),
                BigDecimal.valueOf(millis),
                "2024-05-01T10:30",
                "2024-05-01 10:30:00",
                " 2024-05-01t10:30:00.000z ",
                "2024-05-01T12:30+02:00",
                "2024-05-01 12:30:00+0200",
                "2024-05-01 12:30:00 +02",
                "2024-05-01T10:30:00.0000009Z",
                "2024-05-01T18:30+08:00[Asia/Singapore]",
                java.nio.CharBuffer.wrap("2024-05-01T10:30Z"));

        assertThat(spellings)
                .allSatisfy(time -> assertThat(Times.toMicros("t", time)).isEqualTo(millis * 1000));
    }

    @Test
    void aDateIsItsMidnightInUtc() {
        assertThat(Times.toMicros("t", "1970-01-02"))
                .isEqualTo(86_400_000_000L)
                .isEqualTo(Times.toMicros("t", LocalDate.of(1970, 1, 2)));
    }

    @Test
    void fractionsRoundDownAndFarTimesAreClamped() {
        assertThat(Times.toMicros("t", 1.0015)).isEqualTo(1001);
        assertThat(Times.toMicros("t", -0.0001)).isEqualTo(-1);
        assertThat(Times.toMicros("t", new BigDecimal("1e-999999999"))).isZero();
        assertThat(Times.toMicros("t", new BigDecimal("1e999999999"))).isEqualTo(Long.MAX_VALUE);
        assertThat(Times.toMicros("t", Long.MIN_VALUE)).isEqualTo(Long.MIN_VALUE);
    }
}
