package io.tva.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClientSettingsTest {
    private static final String SERVERS = "127.0.0.1:9092";

    @Test
    void aUsersSettingsReachEveryClient() {
        ClientSettings settings = with("security.protocol", "SASL_SSL");

        assertThat(List.of(settings.ofProducer("shop"), settings.ofConsumer(), settings.ofAdmin()))
                .allSatisfy(client -> assertThat(client)
                        .containsEntry("security.protocol", "SASL_SSL")
                        .containsEntry("bootstrap.servers", SERVERS));
        assertThat(with("linger.ms", "3").ofProducer("shop")).containsEntry("linger.ms", "3");
        assertThat(with("max.block.ms", "2500").patience()).isEqualTo(Duration.ofMillis(2500));
    }

    @ParameterizedTest
    @CsvSource({
        "acks, 1",
        "enable.idempotence, false",
        "transactional.id, mine",
        "isolation.level, read_uncommitted",
        "auto.offset.reset, latest",
        "max.block.ms, 0",
        "max.block.ms, 10s"
    })
    void aSettingThatWouldBreakAPromiseIsRefused(String key, String value) {
        assertThatThrownBy(() -> with(key, value))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("tva.kafka." + key);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", "..", "my topic", "a/b", "tëst"})
    void aNameThatKafkaWouldRefuseIsRefusedAtOnce(String name) {
        assertThatThrownBy(() -> new KafkaTopics().topic(name, Map.of("bootstrap.servers", SERVERS)))
                .hasMessageStartingWith("A topic's name has");
    }

    private static ClientSettings with(String key, String value) {
        return new ClientSettings(Map.of("bootstrap.servers", SERVERS, key, value));
    }
}
