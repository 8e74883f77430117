package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.tinkerpop.gremlin.structure.util.GraphFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Plays docs/replication.md, on free ports in place of the page's. */
class KafkaDocsIT {
    private final Shell shell = Shell.inNewFolder();
    private final List<Shell.Started> jobs = new ArrayList<>();
    private String functions = "";

    @AfterEach
    void stopServers() {
        jobs.forEach(job -> job.process().destroyForcibly());
    }

    @Test
    void thePageLeadsFromOneServerToThreeAndThroughAFailover() throws IOException {
        String page = Files.readString(Path.of("../docs/replication.md"));
        Map<String, String> addresses = Map.of(
                "8182", String.valueOf(Broker.freePort()),
                "8183", String.valueOf(Broker.freePort()),
                "8184", String.valueOf(Broker.freePort()),
                "localhost:9092", Broker.shared().address);
        page = Pattern.compile(String.join("|", addresses.keySet()))
                .matcher(page)
                .replaceAll(found -> addresses.get(found.group()));

        for (String block : blocks(page, "console")) {
            for (String step : block.substring(2).split("(?m)^\\$ ", -1)) {
                String[] commandAndOutput = step.split("\n", 2);
                play(commandAndOutput[0], commandAndOutput[1].strip());
            }
        }
        assertThat(jobs).hasSize(4);

        // The Java example opens the promoted server's store, once that server has gone.
        jobs.get(1).process().destroy();
        jobs.get(1).finish().succeeds();
        shell.run("tva promote shop-2").failsSaying("No server has shop-2 open");
        shell.run("tva query shop-2 \"g.V().drop()\"").failsSaying("opened without it");
        assertThat(shell.run("tva info shop-2").succeeds().out()).containsPattern("Topic: +'shop', at offset");
        assertThat(shell.run("tva query shop-2 \"g.call('tva.status').select('role')\"")
                        .succeeds()
                        .out())
                .isEqualTo("reader\n");
        Path file = shell.folder().resolve("replica.properties");
        Files.writeString(
                file,
                blocks(page, "properties")
                        .get(0)
                        .replace("=shop-2", "=" + shell.folder().resolve("shop-2")));
        try (TvaGraph graph = (TvaGraph) GraphFactory.open(file.toString())) {
            assertThat(graph.promote()).isTrue();
            graph.traversal().V("tea").property("price", 7).iterate();
            graph.tx().commit();
        }
        play("ask " + addresses.get("8184") + " \"g.with('minVersion', 4).V('tea').values('price')\"", "==>7");

        Files.writeString(
                shell.folder().resolve("server.yaml"), blocks(page, "yaml").get(0));
        try (Server fromFile = new Server(shell, "exec tva serve --config server.yaml")) {
            assertThat(fromFile.log()).contains("as a replica");
        }
    }

    private static List<String> blocks(String page, String language) {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(page)
                .results()
                .map((MatchResult block) -> block.group(1))
                .toList();
    }

    private void play(String command, String shown) {
        if (command.endsWith("&")) {
            Shell.Started job = shell.start("exec " + command.substring(0, command.length() - 1));
            jobs.add(job);
            Server.await(() ->
                    !job.process().isAlive() || Files.readString(job.err()).contains("Serving"));
            assertThat(job.err()).content().contains(shown + "\n");
        } else if (command.startsWith("kill -9 %")) {
            Shell.Started job = jobs.get(Integer.parseInt(command.substring("kill -9 %".length())) - 1);
            job.process().destroyForcibly();
            var unused = job.finish();
        } else if (command.contains("() {")) {
            functions += command + "\n";
        } else {
            // On a busy machine a replica may report a moment's lag.
            Server.await(() -> {
                String out = shell.run("export no_proxy=localhost\n" + functions + command)
                        .succeeds()
                        .out()
                        .strip();
                if (command.endsWith("/health") && out.matches(".*\"lagMillis\":[1-9].*")) {
                    return false;
                }
                assertThat(out).as(command).isEqualTo(shown);
                return true;
            });
        }
    }
}
