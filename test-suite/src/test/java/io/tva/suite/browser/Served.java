package io.tva.suite.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process of {@code tva explore} or {@code tva serve}, on a free port of loopback. */
final class Served implements AutoCloseable {
    private static final Pattern READY = Pattern.compile("://127\\.0\\.0\\.1:(\\d+)/");

    private final Process process;
    final String address;

    Served(Path folder, String... arguments) throws IOException {
        Path log = Files.createTempFile(folder, "server", ".log");
        ProcessBuilder builder = tva(folder, arguments).redirectOutput(log.toFile());
        builder.command().addAll(List.of("--port", "0"));
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        Browser.eventually(() -> assertThat(!process.isAlive()
                        || READY.matcher(Files.readString(log)).find())
                .isTrue());
        Matcher ready = READY.matcher(Files.readString(log));
        assertThat(ready.find()).as(Files.readString(log)).isTrue();
        address = "http://127.0.0.1:" + ready.group(1) + "/";
    }

    /** The command, from the classes under test, with its two outputs merged. */
    static ProcessBuilder tva(Path folder, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-Xmx1g",
                "-cp",
                System.getProperty("java.class.path"),
                "io.tva.cli.Tva"));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    }

    String get(String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(address + path))
                .version(HttpClient.Version.HTTP_1_1)
                .build();
        return HttpClient.newHttpClient()
                .send(request, HttpResponse.BodyHandlers.ofString())
                .body();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
