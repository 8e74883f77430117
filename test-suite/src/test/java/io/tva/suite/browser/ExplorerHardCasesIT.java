package io.tva.suite.browser;

import static io.tva.suite.browser.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tva.gremlin.dsl.TvaTraversalSource;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.io.value.Formulas;
import io.tva.server.users.Role;
import io.tva.server.users.UserFile;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.__;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.structure.Vertex;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The explorer on {@code tva serve} with passwords, over a long history with a hub and with awkward ids and text. */
class ExplorerHardCasesIT {
    private static final String MARKUP = "<script>window.ran=1</script><img src=x onerror=ran=1>";
    private static final String QUOTES = "x').drop().V('\\ \"${1}\" &#";
    private static final long BEYOND_DOUBLES = (1L << 53) + 1;
    private static final UUID A_UUID = UUID.fromString("123e4567-e89b-12d3-a456-426614174000");
    private static final List<String> FORMULAS =
            List.of("=1+1", "+1", "-x", "@a", "\tb", " =c", "'=d", "'plain", "a=b");
    private static final int SPOKES = 3000;
    private static final int SPOKES_PER_COMMIT = 6;
    private static final String PASSWORD = "på:ssword";

    @TempDir
    static Path folder;

    private static Served server;
    private static Browser page;

    @BeforeAll
    static void start() throws IOException {
        Map<String, Object> settings =
                Map.of("tva.directory", folder.resolve("store").toString(), "tva.sync", "interval");
        try (TvaGraph graph = TvaGraph.open(new MapConfiguration(settings))) {
            writeHistory(graph);
        }
        UserFile users = new UserFile(folder.resolve("users.txt"));
        users.put("ada", PASSWORD, Role.WRITER);
        users.put("bob", PASSWORD, Role.READER);
        Files.writeString(folder.resolve("server.yaml"), """
                host: 127.0.0.1
                authentication:
                  authenticator: io.tva.server.PasswordAuthenticator
                  config: {users: users.txt}
                """);
        server = new Served(folder, "serve", "store", "--config", "server.yaml");
        page = new Browser(folder, server.address, true);
    }

    private static void writeHistory(TvaGraph graph) {
        TvaTraversalSource g = graph.traversal(TvaTraversalSource.class);
        g.with("commitTime", "2024-01-01")
                .with("commitInfo", Map.of("who", MARKUP, "why", MARKUP))
                .addV(MARKUP)
                .property(T.id, QUOTES)
                .property(MARKUP, MARKUP)
                .addE(MARKUP)
                .to(__.addV("hub").property(T.id, "hub"))
                .iterate();
        for (Object id : List.of(BEYOND_DOUBLES, BEYOND_DOUBLES - 1, A_UUID)) {
            g.addV("wide").property(T.id, id).property("twin", id.toString()).iterate();
        }
        FORMULAS.forEach(text -> g.addV("cell").property("text", text).iterate());
        g.tx().commit();
        for (int tick = 1; tick <= 3; tick++) {
            g.with("commitTime", "2024-01-02T00:00:00.00000" + tick + "Z")
                    .V(A_UUID)
                    .property("tick", tick)
                    .iterate();
            g.tx().commit();
        }
        for (int commit = 0; commit < SPOKES / SPOKES_PER_COMMIT; commit++) {
            Instant time = Instant.parse("2024-02-01T00:00:00Z").plusSeconds(3600L * commit);
            Vertex hub =
                    g.with("commitTime", time).V("hub").property("hour", commit).next();
            for (int i = 0; i < SPOKES_PER_COMMIT; i++) {
                hub.addEdge("spoke", graph.addVertex(T.label, "rim", T.id, 1000 + commit * SPOKES_PER_COMMIT + i));
            }
            g.tx().commit();
            if (commit == 100) {
                g.effective("2024-02-01T10:30")
                        .addV("late")
                        .property(T.id, "late")
                        .iterate();
                g.tx().commit();
            }
        }
    }

    @AfterAll
    static void stop() {
        try (Served stopped = server;
                Browser closed = page) {}
    }

    @AfterEach
    void thePolicyWasKeptAndNoOtherHostWasAsked() {
        page.checkLogs();
    }

    private static void open(String user, String query, String more) {
        page.load("q=" + URLEncoder.encode(query, UTF_8) + more);
        logIn(user, PASSWORD);
        page.settle();
    }

    private static void logIn(String user, String password) {
        page.fill("[name=user]", user);
        page.fill("[name=password]", password, Keys.ENTER);
    }

    @Test
    void asksForALoginAndKeepsNoPassword() {
        page.load("");
        logIn("bob", "wrong");
        page.shows(".login", "not accepted");
        logIn("bob", PASSWORD);
        page.settle();
        page.shows(".census", "rim 3,000");
        assertThat(page.drawn("edge")).isNotEmpty();
        assertThat(page.texts(".switch:disabled")).containsExactly("Read-only");
        assertThat(page.<String>script(
                        "return JSON.stringify([localStorage, sessionStorage, document.cookie, location])"))
                .doesNotContain("ssword", "Basic");
        page.click("bob");
        page.click("Log out");
        page.shows(".login", "Log in");
    }

    @Test
    void writesOnlyByTheButtonThatWritingBrings() {
        String write = "g.addV('note').property(id, 'note')";
        open("ada", write, "");
        page.shows(".banner", "Nothing was changed");
        for (String other :
                List.of("g.createIndex('x', 'vertex')", "g.effective('2024-01-05').V('hub').property('x', 1)")) {
            page.run(other);
            page.shows(".banner", "Nothing was changed");
        }
        page.click("Allow writing");
        page.run(write);
        page.shows(".banner", "Nothing was changed");
        page.run("g.V('note')");
        page.shows(".empty", "No results");

        page.enter(write);
        page.click("Run and commit");
        page.draws(".vertex", "v:note");
        page.shows(".caption", "1 vertex added · ada");
        assertThat(page.view()).doesNotContain("addV");
        page.pointAt("v:note").click().perform();
        page.shows(".selected-page .events", "ada Created");
    }

    @Test
    void markupAndQuotesStayText() {
        open("bob", "g.V('hub').in()", "&at=2024-01-01");
        page.shows(".census", "<script>window.ran=1</script>");
        page.shows(".events", MARKUP);
        page.shows(".legend", "<script>");
        page.fill(".search input", QUOTES);
        page.shows(".match", QUOTES, "<script>");
        page.press(Keys.ENTER);
        page.shows(".selected-page .heading", QUOTES, MARKUP);
        page.shows(".selected-page dl", MARKUP + " " + MARKUP);
        page.click("Expand");
        page.draws(".vertex", "v:" + QUOTES, "v:hub");
        page.click("Follow the money");
        page.shows(".trail-page", "→ hub");
        page.click("Table");
        page.shows(".results", QUOTES, MARKUP);

        // An example has the id in its text, and a search has the key.
        page.click("Examples");
        page.click("Every version");
        page.shows(".results", "2024-01-01T00:00Z", MARKUP);
        page.fill(".search input", QUOTES + "=1");
        page.shows(".search .popup", "Nothing matches");
        assertThat(page.<Object>script("return window.ran")).isNull();
        assertThat(page.texts("body script, body img:not([src$='icon.svg'])")).isEmpty();
    }

    @Test
    void wideIdsAndMicrosecondsSurvive() {
        open("bob", "g.V().hasLabel('wide')", "");
        page.draws(".vertex", "v." + BEYOND_DOUBLES, "v." + (BEYOND_DOUBLES - 1), "v*" + A_UUID);
        page.pointAt("v." + BEYOND_DOUBLES).click().perform();
        page.shows(".selected-page dl", "twin " + BEYOND_DOUBLES);

        page.fill(".search input", A_UUID.toString(), Keys.ENTER);
        page.click("tick 1 → 2");
        page.shows(".selected-page dl", "tick 2");
        eventually(() -> assertThat(page.view()).contains("at=2024-01-02T00:00:00.000002Z"));
        page.click("Next commit");
        page.shows(".selected-page dl", "tick 3");
        page.press(Keys.ARROW_LEFT, Keys.ARROW_LEFT);
        page.shows(".selected-page dl", "tick 1");
    }

    @Test
    void aHubIsCutOffWithItsCount() {
        open("bob", "g.V('hub')", "");
        page.pointAt("v:hub").doubleClick().perform();
        page.shows(".cut", "Showing 50 of 3,001 edges of “hub”");
        assertThat(page.drawn("edge")).hasSize(50);
        page.click("More");
        page.shows(".cut", "Showing 100 of 3,001 edges of “hub”");
        page.shows(".selected-page", "Versions 501", "The latest 50");
        page.click("Follow the money");
        page.shows(".cut", "Showing 100 of 3,000 vertices reached");
    }

    @Test
    void aHugeResultIsCutOffWithItsCount() {
        open("bob", "g.V().hasLabel('rim')", "");
        page.shows(".cut", "Showing 1,000 of 3,000 results", "Showing 400 of 1,000 elements found");
        assertThat(page.drawn(".vertex")).hasSize(400);
        page.run("g.V().hasLabel('rim').in().out().id()");
        page.shows(".cut", "Showing 1,000 of 9,000,000 results");
        page.run("g.V('hub').out().fold()");
        page.shows(".cut", "Showing 400 of 3,000 elements found");
        page.run("g.V('hub').out().constant('" + "x".repeat(6000) + "').fold()");
        page.shows(".banner", "over 16 MB");
    }

    @Test
    void aLongHistoryHasBarsAndItsCorrections() {
        open("bob", "g.V('late', 'hub')", "&at=2024-02-01T10:00");
        eventually(() -> assertThat(page.texts(".marks.chosen .bar")).hasSize(90));
        page.shows(".events .correction", "1 Feb 2024, 10:30");
        page.draws(".vertex", "v:hub");
        page.click("Next commit");
        page.showsTime("1 Feb 2024, 10:30");
        page.draws(".vertex", "v:hub", "v:late");
        page.click("As known then");
        page.draws(".vertex", "v:hub");

        // The correction shares the time of the commit at 04:00, but was made after it.
        page.fill("[aria-label=Time][size]", "2024-02-05 04:00", Keys.ENTER);
        page.showsTime("5 Feb 2024, 04:00");
        page.draws(".vertex", "v:hub");
        page.click("Next commit");
        page.showsTime("5 Feb 2024, 05:00");
        page.draws(".vertex", "v:hub", "v:late");
    }

    @Test
    void csvGuardsAgainstFormulasAsExportDoes() throws IOException {
        open(
                "bob",
                "g.V().hasLabel('cell').project('=text', 'n', 'quoted').by('text').by(constant(-1)).by(constant('a,\"b'))",
                "");
        assertThat(new String(page.save("CSV", ".csv"), UTF_8).lines())
                .startsWith("'=text,n,quoted")
                .containsAll(FORMULAS.stream()
                        .map(text -> Formulas.escape(text) + ",-1,\"a,\"\"b\"")
                        .toList());
    }
}
