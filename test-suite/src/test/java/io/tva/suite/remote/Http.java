package io.tva.suite.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.util.ser.GraphSONMessageSerializerV3;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;

/** Calls a server over HTTP, with the JDK's client. */
record Http(HttpClient client, String address, Map<String, String> headers) {
    static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient PLAIN =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    record Answer(int status, String body, HttpHeaders headers) {
        JsonNode json() {
            try {
                return JSON.readTree(body);
            } catch (IOException e) {
                throw new AssertionError(body, e);
            }
        }

        /** The results of a query that succeeded, read from GraphSON 3. */
        List<Object> results() {
            assertThat(status).as(body).isEqualTo(200);
            try {
                return new ArrayList<>((List<?>) new GraphSONMessageSerializerV3()
                        .deserializeResponse(body)
                        .getResult()
                        .getData());
            } catch (IOException e) {
                throw new AssertionError(body, e);
            }
        }

        void failsWith(int expected, String... parts) {
            assertThat(status).as(body).isEqualTo(expected);
            assertThat(json().path("message").asText()).contains(parts);
        }
    }

    static Http to(Server server) {
        return to(server, PLAIN);
    }

    static Http to(Server server, HttpClient client) {
        return new Http(
                client,
                server.url.replaceFirst("^ws", "http").replace("/gremlin", ""),
                Map.of("Content-Type", "application/json"));
    }

    Http with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Http(client, address, more);
    }

    Http as(String user, String password) {
        return with(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
    }

    Answer ask(String script) {
        return post(Map.of("gremlin", script));
    }

    Answer askByGet(String script) {
        return get("/gremlin?gremlin=" + URLEncoder.encode(script, UTF_8));
    }

    Answer post(Map<String, ?> body) {
        return send("POST", "/gremlin", JSON.valueToTree(body).toString());
    }

    Answer get(String path) {
        return send("GET", path, "");
    }

    /** The value of a line of {@code /metrics}. */
    double metric(String name) {
        String page = get("/metrics").body();
        Matcher line = Pattern.compile("(?m)^" + Pattern.quote(name) + " (.*)$").matcher(page);
        assertThat(line.find()).as(page).isTrue();
        return Double.parseDouble(line.group(1));
    }

    Answer send(String method, String path, String body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + path))
                .timeout(Duration.ofSeconds(Shell.PATIENCE_SECONDS))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        headers.forEach(request::header);
        try {
            HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Answer(response.statusCode(), response.body(), response.headers());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** Opens a connection and sends a query, and leaves it to the caller to read or not. */
    static Socket start(Server server, String script) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port);
        socket.getOutputStream().write(rawPost(script, "").getBytes(UTF_8));
        return socket;
    }

    static String rawPost(String script, String moreHeaders) {
        String body = JSON.valueToTree(Map.of("gremlin", script)).toString();
        return "POST /gremlin HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n" + moreHeaders
                + "Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body;
    }

    /** Sends bytes that the JDK's client would not, and returns all that comes until the server closes. */
    static String raw(Server server, String request) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port)) {
            socket.setSoTimeout(Shell.PATIENCE_SECONDS * 1000);
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
