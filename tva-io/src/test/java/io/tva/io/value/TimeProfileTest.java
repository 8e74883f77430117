package io.tva.io.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.time.Micros;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeProfileTest {
    private final List<String> warnings = new ArrayList<>();

    private String first(String zone, String format, String... column) {
        TimeProfile profile = new TimeProfile(new Conventions(ZoneId.of(zone), null, format, null, null));
        List.of(column).forEach(cell -> profile.add(cell, 1));
        return Micros.format(profile.reader(warnings::add).micros(column[0]));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1706715000",
                "1706715000.0",
                "1706715000,000",
                "1,706,715,000",
                "1.706715000000e+09",
                "1706715000000",
                "1706715000000000",
                "1706715000000000999",
                "2024-01-31T15:30Z",
                "2024-01-31 15:30:00",
                "2024-01-31T21:00:00.000+05:30",
                "2024-01-31T10:30:00-0500",
                "2024-01-31 16:30:00+01",
                "2024-01-31 15:30:00 UTC",
                "2024-01-31T16:30+01:00[Europe/Oslo]",
                "2024-01-31T16:30[Europe/Oslo]",
                "20240131T153000Z",
                "2024/1/31 15:30",
                "31/01/2024 15:30",
                "31.01.2024, 15:30",
                "1/31/2024 3:30 PM",
                "31 Jan 2024 15:30",
                "31-JAN-2024 15:30",
                "January 31st, 2024 3:30pm",
                "Wed, 31 Jan 2024 15:30:00 GMT",
                "31/Jan/2024:15:30:00 +0000",
                "Wed, 31 Jan 2024 08:30:00 -0700 (MST)",
                "Wed Jan 31 15:30:00 +0000 2024",
                "Wed Jan 31 15:30:00 2024",
                "Wed Jan 31 10:30:00 EST 2024",
                "Wed Jan 31 2024 16:30:00 GMT+0100 (Central European Standard Time)",
                "2024-01-31 15:30:00 +0000 UTC",
                "2024-01-31 16:30:00 Europe/Oslo",
                "2024-01-31 17:30:00.0000000 +02:00",
                "31-JAN-24 03.30.00.000000 PM",
                "1/31/24 15:30",
                "31.01.24 15:30"
            })
    void oneInstantInAnySpellingReadsTheSame(String text) {
        assertThat(first("UTC", null, text)).isEqualTo("2024-01-31T15:30:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2023-02-29", "2024-01-31 24:01", "2024-01-31 13:00 PM", "24-01-31", "2024-01-31 10:00 CST",
                "2024-01-311", "31 Janx 2024", "1e999", "99999999999999999999999", "1,234"
            })
    void whatIsNoTimeIsRefused(String text) {
        assertThatThrownBy(() -> first("UTC", null, text)).isInstanceOf(BadValue.class);
    }

    @Test
    void theWholeColumnDecidesTheOrder() {
        assertThat(first("UTC", null, "01/02/2024", "13/02/2024")).startsWith("2024-02-01");
        assertThat(first("UTC", null, "01/02/2024", "02/13/2024")).startsWith("2024-01-02");
        assertThatThrownBy(() -> first("UTC", null, "13/02/2024", "02/13/2024")).hasMessageContaining("--date-order");
    }

    @Test
    void theWholeColumnDecidesTheUnit() {
        assertThat(first("UTC", null, "5", "99999999")).isEqualTo("1970-01-01T00:00:00.005Z");
        assertThat(first("UTC", null, "5", "100000000")).isEqualTo("1970-01-01T00:00:05Z");
        assertThatThrownBy(() -> first("UTC", null, "2024", "2024-01-01")).hasMessageContaining("among dates");
    }

    @Test
    void theZoneAppliesOnlyWhereThereIsNoOffset() {
        assertThat(first("Europe/Oslo", null, "2024-07-01 12:00")).isEqualTo("2024-07-01T10:00:00Z");
        assertThat(first("Europe/Oslo", null, "2024-07-01 12:00Z")).isEqualTo("2024-07-01T12:00:00Z");
        assertThatThrownBy(() -> first("Europe/Oslo", null, "2024-03-31 02:30")).hasMessageContaining("skipped");
        assertThat(first("Europe/Oslo", null, "2024-10-27 02:30")).isEqualTo("2024-10-27T00:30:00Z");
        assertThat(warnings).singleElement().asString().contains("twice");
    }

    @Test
    void aPatternThatWouldDropTheHourIsRefused() {
        assertThat(first("UTC", "dd.MM.yy HH:mm", "01.02.24 03:04")).isEqualTo("2024-02-01T03:04:00Z");
        assertThatThrownBy(() -> first("UTC", "dd.MM.yy hh:mm", "01.02.24 03:04"))
                .hasMessageContaining("no whole");
    }
}
