package io.tva.io.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnProfileTest {
    private final List<String> warnings = new ArrayList<>();

    private ValueReader reader(ValueType declared, String... column) {
        ColumnProfile profile = new ColumnProfile(new Conventions(ZoneOffset.UTC, null, null, null, null), declared);
        List.of(column).forEach(cell -> profile.add(cell, 1));
        return profile.reader(false, warnings::add);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            9223372036854775807 -1  | LONG    | 9223372036854775807
            9223372036854775808 1   | DECIMAL | 9223372036854775808
            62000000000000000001 62000000000000000002 | TEXT | 62000000000000000001
            9007199254740993 0.5    | DECIMAL | 9007199254740993
            0.100000000000000001 5  | DECIMAL | 0.100000000000000001
            1234567890123456,71 0,5 | DECIMAL | 1234567890123456.71
            1e-400 1                | DECIMAL | 1E-400
            33.6366996765137 0.30000000000000004 | DOUBLE | 33.6366996765137
            0.10000000000000001 1.000000000000000056e-01 2.50000000000000000000 | DOUBLE | 0.1
            1.2.24 3.4.24           | TEXT    | 1.2.24
            007 12                  | TEXT    | 007
            +4755512345 +4755512346 | TEXT    | +4755512345
            12E3 17                 | TEXT    | 12E3
            192.168.100.200         | TEXT    | 192.168.100.200
            +5 -3                   | LONG    | 5
            −5 3                    | LONG    | -5
            1 2.5                   | DOUBLE  | 1.0
            1.234 5.678             | DOUBLE  | 1.234
            1.5E+03 1e-3            | DOUBLE  | 1500.0
            NaN 1                   | DOUBLE  | NaN
            1,234 0,5               | DOUBLE  | 1.234
            1.234 1.234,5           | DOUBLE  | 1234.0
            1,234 1,234.5           | DOUBLE  | 1234.0
            1,234 1,234,567         | LONG    | 1234
            TRUE false              | BOOLEAN | true
            true 1                  | TEXT    | true
            1/2/2024 13/2/2024      | TIME    | 2024-02-01T00:00Z
            """)
    void theWholeColumnDecidesTheType(String column, ValueType type, String firstValue) {
        ValueReader reader = reader(null, column.split(" "));
        assertThat(reader.type()).isEqualTo(type);
        assertThat(reader.read(column.split(" ", -1)[0])).hasToString(firstValue);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,234", "1.5 1,5", "1,5 1.5", "1/2/2024"})
    void aColumnWithTwoReadingsIsRefused(String column) {
        assertThatThrownBy(() -> reader(null, column.split(" "))).hasMessageContaining("--");
    }

    @Test
    void aStrayWordAmongNumbersIsPointedOut() {
        assertThat(reader(null, "1", "n/a", "2").type()).isEqualTo(ValueType.TEXT);
        assertThat(warnings).singleElement().asString().contains("'n/a'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"$1,250.50", "12%", "61.5 kg", "1 234,5"})
    void numbersWithUnitsStayTextWithAWarning(String text) {
        assertThat(reader(null, text).read(text)).isEqualTo(text);
        assertThat(warnings).singleElement().asString().contains(text);
    }

    @ParameterizedTest
    @CsvSource({"INT,2147483648", "LONG,1.5", "BYTE,128", "FLOAT,1e39", "DOUBLE,1e999", "DOUBLE,1f", "UUID,1-1-1-1-1"})
    void aValueIsNeverBentToFitItsDeclaredType(ValueType type, String text) {
        assertThatThrownBy(() -> reader(type, text).read(text)).hasMessageContaining("not of type " + type.word());
    }

    @Property(seed = "1", tries = 300)
    void whatJavaPrintsComesBackExactly(@ForAll long whole, @ForAll double fraction) {
        assertThat(reader(null, "" + whole).read("" + whole)).isEqualTo(whole);
        assertThat(reader(null, "" + fraction).read("" + fraction)).isEqualTo(fraction);
    }
}
