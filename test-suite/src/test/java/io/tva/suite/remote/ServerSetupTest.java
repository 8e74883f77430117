package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.cli.serve.ServerSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerSetupTest {
    @TempDir
    Path folder;

    @Test
    void listeningBeyondLoopbackWithoutPasswordsTakesAFlag() throws IOException {
        assertThatThrownBy(() -> new ServerSetup(null, false).listenOn("0.0.0.0", 0, false))
                .hasMessageContaining("--allow-unauthenticated");
        Path file = Files.writeString(folder.resolve("server.yaml"), "host: 0.0.0.0");
        assertThatThrownBy(() -> new ServerSetup(file, false).listenOn(null, 0, false))
                .hasMessageContaining("--allow-unauthenticated");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "channelizer: org.apache.tinkerpop.gremlin.server.channel.HttpChannelizer | HttpChannelizer",
                "channelizer: io.tva.server.TvaGroovyChannelizer | TvaGroovyChannelizer",
                "prot: 1 | prot",
                "# nothing | empty",
                "ssl: {enabled: true, keyStore: absent.p12} | absent.p12",
                "ssl: {enabled: true, keyStorePassword: \"${env:TVA_NEVER_SET}\"} | TVA_NEVER_SET"
            })
    void aConfigurationThatIsWrongOrWouldDropTheGuardIsRefused(String yaml, String named) throws IOException {
        Path file = Files.writeString(folder.resolve("server.yaml"), yaml);
        assertThatThrownBy(() -> new ServerSetup(file, false)).hasMessageContaining(named);
    }

    @Test
    void aSerializerThatLoadsClassesStopsTheStartAndLeavesNoStore() throws IOException {
        Files.writeString(
                folder.resolve("server.yaml"),
                "serializers: [{className: org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV1}]");
        new Shell(folder)
                .run("tva serve store --port 0 --config server.yaml || { test ! -e store && exit 1; } || exit 9")
                .failsSaying("GraphSONMessageSerializerV1");
    }
}
