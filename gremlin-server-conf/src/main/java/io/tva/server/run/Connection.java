package io.tva.server.run;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.handler.Frame;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.jspecify.annotations.Nullable;

/** One client's connection, as the code that runs requests sees it. Any thread may call it. */
public interface Connection {
    /** Null where the server asks for no login. */
    @Nullable
    AuthenticatedUser login();

    /** The login's name, which is the same for all clients where the server asks for none. */
    default String user() {
        return Objects.requireNonNullElse(login(), AuthenticatedUser.ANONYMOUS_USER)
                .getName();
    }

    String address();

    /** Runs the timeouts of this connection's requests. */
    ScheduledExecutorService timer();

    /** Serializes on the calling thread, because elements can be read only there, in that thread's transaction. */
    Frame encode(ResponseMessage response) throws IOException;

    /** False while the client is too far behind in reading. */
    boolean hasRoom();

    /** Waits until there is room. */
    void awaitRoom() throws InterruptedException;

    void send(Frame frame);

    /** Sends a response that holds no results. It does not overtake the frames that were sent before it. */
    void send(ResponseMessage response);
}
