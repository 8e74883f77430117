package io.tva.bench.soak;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.util.List;
import java.util.UUID;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV3;

/** The ways in which the soak's clients reach the server, other than the Java driver. */
final class Endpoint {
    private static final String HOST = "127.0.0.1";
    private static final GraphSONMessageSerializerV3 FORMAT = new GraphSONMessageSerializerV3();

    private final int port;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    /** An answer other than 200. */
    static final class FailedException extends RuntimeException {
        FailedException(String body) {
            super(body);
        }
    }

    Endpoint(int port) {
        this.port = port;
    }

    /** The scripts hold no character that JSON would have to escape. */
    private static String body(String script) {
        return "{\"gremlin\": \"" + script + "\"}";
    }

    List<?> post(String script) throws IOException, InterruptedException {
        HttpResponse<String> response = client.send(
                HttpRequest.newBuilder(URI.create("http://" + HOST + ":" + port + "/gremlin"))
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(body(script)))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() != 200) {
            throw new FailedException(response.body());
        }
        return (List<?>) FORMAT.deserializeResponse(response.body()).getResult().getData();
    }

    Closeable postAndNeverRead(String script) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        String request =
                "POST /gremlin HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: "
                        + body(script).length() + "\r\n\r\n" + body(script);
        socket.getOutputStream().write(request.getBytes(UTF_8));
        return socket;
    }

    Closeable sendAndNeverRead(String script) {
        WebSocket socket = client.newWebSocketBuilder()
                .buildAsync(URI.create("ws://" + HOST + ":" + port + "/gremlin"), new WebSocket.Listener() {
                    @Override
                    public void onOpen(WebSocket opened) {}
                })
                .join();
        socket.sendText(
                        "{\"requestId\": \"" + UUID.randomUUID() + "\", \"op\": \"eval\", \"args\": " + body(script)
                                + "}",
                        true)
                .join();
        return socket::abort;
    }
}
