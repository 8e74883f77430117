package io.tva.server.run;

import java.util.concurrent.ScheduledExecutorService;
import org.apache.tinkerpop.gremlin.server.handler.Frame;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.ser.SerializationException;

/** One client's connection, as the code that runs requests sees it. Any thread may call it. */
public interface Connection {
    /** The login, which is the same for all clients where the server asks for none. */
    String user();

    String address();

    /** Runs the timeouts of this connection's requests. */
    ScheduledExecutorService timer();

    /** Serializes on the calling thread, because elements can be read only there, in that thread's transaction. */
    Frame encode(ResponseMessage response) throws SerializationException;

    /** Waits while the client is too far behind in reading. */
    void awaitRoom() throws InterruptedException;

    void send(Frame frame);

    /** Sends a response that holds no results. It does not overtake the frames that were sent before it. */
    void send(ResponseMessage response);
}
