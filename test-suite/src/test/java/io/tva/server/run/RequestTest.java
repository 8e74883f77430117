package io.tva.server.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestTest {
    @ParameterizedTest
    @CsvSource({"0, false, 2000", "9000, false, 2000", "500, false, 500", "0, true, 0", "9000, true, 9000"})
    void onlyAWriterMayLengthenTheTimeout(long asked, boolean mayWrite, long granted) {
        Settings settings = new Settings();
        settings.evaluationTimeout = 2000;
        RequestMessage message = RequestMessage.build(Tokens.OPS_EVAL)
                .addArg(Tokens.ARGS_GREMLIN, "g.V()")
                .addArg(Tokens.ARGS_EVAL_TIMEOUT, asked)
                .create();
        assertThat(Request.of(message, settings, mayWrite).timeoutMillis()).isEqualTo(granted);
    }
}
