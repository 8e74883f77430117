package io.tva.suite.browser;

import static io.tva.suite.browser.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tva.cli.demo.FraudCase;
import io.tva.cli.query.Scripts;
import io.tva.cli.query.Text;
import io.tva.engine.tx.Batch;
import io.tva.gremlin.dsl.TvaTraversalDsl;
import io.tva.gremlin.dsl.TvaTraversalSourceDsl;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.server.script.GremlinLang;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.commons.configuration2.BaseConfiguration;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** An investigator works through the demo's fraud case, as {@code tva explore} serves it. */
class ExplorerDemoIT {
    private static final String THEFT = "at=2025-03-14T02:31:00Z";

    @TempDir
    static Path folder;

    private static Served server;
    private static Browser page;

    @BeforeAll
    static void start() throws IOException {
        server = new Served(folder, "explore");
        page = new Browser(folder, server.address, true);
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

    @Test
    void opensOnTheGraphItsCountsAndItsCommits() {
        page.open("");
        assertThat(page.drawn(".vertex")).hasSize(10).contains("v:maren").doesNotContain("v:quickpay");
        assertThat(page.drawn("edge")).hasSize(9);
        page.shows(".census", "Vertices 10 account 6 person 2 phone 2", "Edges 9 transfer 5");
        page.shows(".overview-page .events", "14 Mar 2025, 02:07 call-centre SIM replaced on request");
        assertThat(page.texts(".marks.chosen .tick")).hasSize(17);
        assertThat(page.<List<Long>>script("return [document.body.scrollWidth, document.body.scrollHeight]"))
                .containsExactly(1280L, 720L);
    }

    @Test
    void theSliderRedrawsTheQueryAndVerticesKeepTheirPlaces() {
        page.open("");
        Map<String, List<Long>> latest = page.places();
        page.slideTo(0.15);
        page.draws(
                ".vertex",
                "v:maren",
                "v:maren-account",
                "v:maren-phone",
                "v:tomas",
                "v:tomas-account",
                "v:tomas-phone",
                "v:bakery");
        assertThat(latest).containsAllEntriesOf(page.places());
        page.shows(".census", "Vertices 7");

        page.fill("[aria-label=Time][size]", "2025-03-14 02:00", Keys.ENTER);
        page.showsTime("14 Mar 2025, 02:00");
        assertThat(page.caption("note v:maren-phone")).isEqualTo("city Bergen");
        page.click("Next commit");
        page.showsTime("14 Mar 2025, 02:07");
        assertThat(page.caption("note v:maren-phone")).isEqualTo("city Valletta");
        page.click("Previous commit");
        page.showsTime("2 Mar 2025, 11:10");

        page.click("account closed by its holder");
        page.showsTime("20 May 2025, 22:03");
        page.click("Play");
        page.showsTime("11 Jun 2025, 08:05");
        assertThat(page.places()).isEqualTo(latest);
        eventually(() -> assertThat(page.texts("[aria-label=Pause]")).isEmpty());
    }

    @Test
    void searchFindsAPastValueAndThePanelSaysWhoChangedIt() {
        page.open("");
        page.fill(".search input", "valletta");
        page.click("city Valletta");
        page.showsTime("14 Mar 2025, 02:07");
        page.shows(
                ".selected-page [aria-current=true]",
                "call-centre",
                "city Bergen → Valletta",
                "SIM replaced on request");
        page.click("SIM and limit restored");
        page.showsTime("14 Mar 2025, 09:52");
        page.shows(".selected-page dl", "city Bergen");

        page.click("Go to latest");
        page.fill(".search input", "amount=9500", Keys.ENTER);
        page.shows(".selected-page dl", "from maren-account to quickpay amount 9500");
        page.showsTime("14 Mar 2025, 02:31");
        page.fill(".search input", "quickpay", Keys.ENTER);
        page.shows(".selected-page .events", "20 May 2025, 22:03 web-banking Removed account closed by its holder");
    }

    @Test
    void aClickSelectsAndADoubleClickExpands() {
        page.open("q=g.V('maren')");
        page.pointAt("v:maren").click().perform();
        page.shows(".selected-page dl", "name Maren");
        page.draws(".vertex", "v:maren");
        page.open("q=g.V('maren')");
        page.pointAt("v:maren").doubleClick().perform();
        page.draws(".vertex", "v:maren", "v:maren-account", "v:maren-phone");
        page.click("Collapse");
        page.draws(".vertex", "v:maren");
    }

    @Test
    void comparesTwoTimesInColourAndInWords() {
        page.open("at=2025-05-25");
        page.click("Compare");
        page.fill("[aria-label='Time to compare with']", "2025-03-10", Keys.ENTER);
        page.shows(".totals", "4 added 2 removed 2 changed");
        page.draws(".vertex.added, edge.added", "v:harbour", "v:goldleaf", "e:t6", "e:t7");
        page.draws(".vertex.removed, edge.removed", "v:quickpay", "e:t3");
        page.draws(".vertex.changed", "v:maren-account", "v:northstar");
        page.shows(".change", "Changed account maren-account balance 12210 → 2710", "Removed account quickpay");
        assertThat(page.<List<String>>script("return ['v:harbour', 'v:quickpay', 'v:northstar', 'v:maren'].map(id => "
                        + Browser.CY + ".getElementById(id).style('border-color'))"))
                .doesNotHaveDuplicates();

        // An element that only stops matching the query has changed, and is not removed.
        page.run("g.V().has('balance', gt(10000))");
        page.draws(".vertex.changed", "v:maren-account");
        page.draws(".removed");
    }

    @Test
    void aCorrectionShowsAsKnownNowAndNotAsKnownThen() {
        page.open(THEFT);
        page.shows(".events .correction", "fraud-team", "Correction");
        page.click("Next commit");
        page.showsTime("14 Mar 2025, 02:40");
        assertThat(page.drawn("edge")).contains("e:sign-in", "e:t4");
        page.click("As known then");
        page.shows(".events .correction", "Not known then");
        assertThat(page.drawn("edge")).contains("e:t4").doesNotContain("e:sign-in");

        page.open("compare=2025-03-14T02:35&at=2025-03-14T03:00");
        page.shows(".totals", "1 added 0 removed 0 changed");
        page.draws("edge.added", "e:sign-in");
        page.click("As known then");
        page.shows(".totals", "0 added 0 removed 0 changed");
        page.draws("edge.added");
    }

    @Test
    void queriesShowAsGraphTableOrChartAndAreRemembered() {
        page.open("");
        page.fill(".CodeMirror", "g.asOf('2025-03-14T02:31').V('maren').out('uses').values('city')", Keys.ENTER);
        page.shows(".results td", "Valletta");
        page.shows(".stage-bar", "the slider does not apply");

        page.run("g.V('maren-account').values('balance').overTime()");
        assertThat(page.texts(".chart canvas")).hasSize(1);
        page.click("Table");
        page.shows(".results tr", "2025-03-14T02:31Z 2710");

        page.click("History");
        page.click("g.asOf(");
        page.shows(".results td", "Valletta");

        page.open("");
        page.click("Examples");
        List<String> titles = page.texts(".popup .row > span");
        assertThat(titles).hasSizeGreaterThan(6);
        page.press(Keys.ESCAPE);
        for (String title : titles) {
            page.click("Examples");
            page.click(title.substring(0, Math.min(title.length(), 16)));
            page.settle();
            assertThat(page.texts(".banner, .empty")).as(title).isEmpty();
        }
    }

    @Test
    void errorsAreReadableAndAQueryCanBeCancelled() {
        page.open(THEFT);
        page.run("g.V().outt()");
        page.shows(".banner", "“outt”");
        assertThat(page.texts(".banner").get(0)).doesNotContain("Exception", "tva0");
        page.run("g.V().has('name', 'Maren'");
        page.shows(".banner", "This ( is never closed");
        page.run("g.asOf().V()");
        page.shows(".banner", "asOf() takes 1 argument, not 0");
        page.shows(".faulty", "asOf");

        page.enter("g.V().repeat(both()).until(has('name', 'Nobody'))");
        page.click("Run");
        eventually(() -> assertThat(server.get("metrics")).contains("tva_requests_running 1"));
        page.click("Cancel");
        page.shows(".banner", "Cancelled");
        eventually(() ->
                assertThat(server.get("metrics")).contains("tva_requests_running 0", "tva_requests_timed_out_total 0"));
    }

    @Test
    void followsTheMoneyForwardInTimeOnly() {
        page.open(THEFT + "&select=v:maren-account");
        page.click("Follow the money");
        // The payment to the bakery came before the theft, and so did quickpay's.
        page.draws("edge.trail", "e:t4", "e:t5", "e:t6", "e:t7");
        page.draws(".gone", "v:quickpay");
        page.shows(
                ".trail-page li", "14 Mar 2025, 02:31 1 hop maren-account → quickpay", "3 hops northstar → goldleaf");
        page.click("21 Mar 2025, 16:00");
        page.draws("edge.trail", "e:t4", "e:t5");
    }

    @Test
    void theAddressHoldsTheView() {
        page.open("");
        page.run("g.V().hasLabel('account') // 100% & more #1");
        page.click("SIM replaced on request");
        page.showsTime("14 Mar 2025, 02:07");
        page.pointAt("v:maren-account").doubleClick().perform();
        page.click("As known then");
        page.click("Compare");
        eventually(() -> assertThat(page.view()).contains("open=", "compare=", "known=then"));
        page.settle();
        List<String> drawn = page.drawn("*");
        List<String> query = page.texts(".CodeMirror-code");

        page.open(page.view());
        assertThat(page.drawn("*")).contains("v:maren").containsExactlyInAnyOrderElementsOf(drawn);
        assertThat(page.texts(".CodeMirror-code")).isEqualTo(query);
        page.showsTime("14 Mar 2025, 02:07");
        page.shows("[aria-pressed=true]", "As known then", "Compare");
        page.draws(".chosen", "v:maren-account");

        page.run("g.V('tomas')");
        eventually(() -> assertThat(page.view()).contains("tomas"));
        page.back();
        eventually(() -> assertThat(page.drawn("*")).containsExactlyInAnyOrderElementsOf(drawn));

        page.open("at=never&select=x&open=v.1x&compare=2025-02-30&as=pie");
        assertThat(page.drawn(".vertex")).hasSize(10);
    }

    @Test
    void savesPicturesAndTables() throws IOException {
        page.open(THEFT + "&q=g.V().hasLabel('phone').order().by(id)");
        assertThat(new String(page.save("CSV", ".csv"), UTF_8)).isEqualTo("""
                ~id,~label,city,ip
                maren-phone,phone,Valletta,203.0.113.9
                tomas-phone,phone,Porto,192.0.2.77
                """);
        assertThat(coloursIn(page.save("PNG", ".png"))).isGreaterThan(20);
        page.run("g.V().count().overTime()");
        assertThat(coloursIn(page.save("PNG", ".png"))).isGreaterThan(20);
    }

    private static long coloursIn(byte[] png) throws IOException {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
        return Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .distinct()
                .count();
    }

    @Test
    void worksByKeyboardAlone() {
        page.open("");
        page.press(Keys.ARROW_LEFT, Keys.ARROW_LEFT, Keys.ARROW_LEFT, Keys.ARROW_RIGHT);
        page.showsTime("9 May 2025, 07:26");
        page.press("q", Keys.END, ".has('name', 'Maren')", Keys.ENTER);
        page.draws(".vertex", "v:maren");
        page.press(Keys.TAB, "g", Keys.ARROW_DOWN);
        page.draws(".chosen", "v:maren");
        page.press(Keys.ENTER);
        page.draws(".vertex", "v:maren", "v:maren-account", "v:maren-phone");
        page.press("/", "northstar", Keys.ENTER);
        page.draws(".chosen", "v:northstar");
        tabTo("Follow the money");
        page.press(Keys.ENTER);
        page.shows(".trail-page", "northstar → goldleaf");
        tabTo("Time slider");
        page.press(Keys.HOME, Keys.ARROW_RIGHT);
        page.showsTime("9 Jan 2025, 13:40");
        page.press("?");
        page.shows("dialog[open]", "Previous or next commit");
        page.press(Keys.ESCAPE);
        eventually(() -> assertThat(page.texts("dialog[open]")).isEmpty());
    }

    private static void tabTo(String name) {
        eventually(() -> {
            page.press(Keys.TAB);
            assertThat(page.<String>script(
                            "return document.activeElement.ariaLabel ?? document.activeElement.innerText"))
                    .isEqualTo(name);
        });
    }

    @Test
    void followsTheSystemsThemeUntilTheUserChooses() {
        String colours = "return [getComputedStyle(document.body).color, " + Browser.CY
                + ".getElementById('v:maren').style('color')].join().replaceAll(' ', '')";
        page.emulate(
                "EmulatedMedia", Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", "dark"))));
        page.open("");
        assertThat(page.<String>script(colours)).isEqualTo("rgb(231,233,240),rgb(231,233,240)");
        page.click("Light theme");
        eventually(() -> assertThat(page.<String>script(colours)).isEqualTo("rgb(27,32,48),rgb(27,32,48)"));
        page.open("");
        assertThat(page.<String>script(colours)).isEqualTo("rgb(27,32,48),rgb(27,32,48)");
    }

    @Test
    void thePolicyIsInForce() {
        page.open("");
        assertThat(page.<String>script("try { document.body.innerHTML = '<b>'; } catch (e) { return e.name; }"))
                .isEqualTo("TypeError");
        page.script("document.head.appendChild(document.createElement('style')).append('body { color: red }')");
        assertThat(String.join("\n", page.complaints())).contains("Content Security Policy");
    }

    @Test
    void knowsEveryShorthandOfTheJavaDsl() {
        page.open("");
        List<String> queries = Stream.concat(
                        callsOf(TvaTraversalSourceDsl.class, GraphTraversalSource.class)
                                .map(call -> "g." + call),
                        callsOf(TvaTraversalDsl.class, GraphTraversal.class).map(call -> "g.V()." + call))
                .toList();
        assertThat(queries).contains("g.asOf(1)", "g.pageRank()", "g.V().overTime(1, 1, 1)");
        assertThat(expanded(queries)).allMatch(stock -> stock.matches("g\\.(V\\(\\)\\.)?(with|call)\\('.*"));
    }

    private static Stream<String> callsOf(Class<?> dsl, Class<?> stock) {
        List<String> stockNames =
                Stream.of(stock.getMethods()).map(Method::getName).toList();
        return Stream.of(dsl.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()) && !stockNames.contains(method.getName()))
                .map(method -> method.getName() + "("
                        + String.join(", ", Collections.nCopies(method.getParameterCount(), "1")) + ")");
    }

    @Test
    void eachShorthandMeansWhatItDoesInGroovy() {
        page.open("");
        List<String> queries = """
                g.asOfVersion(3).asOf("2025-04-01").V().values('balance')
                g.between('2025-03-14', null).V('maren-phone').values('city')
                g.createdIn('2025-03-01', '2025-04-01').E()
                g.knownAtVersion(17).asOf('2025-03-14T03:00').E()
                g.knownAt('2100-01-01').asOf('2025-03-14T03:00').E()
                g.V('maren-phone').history() /* .current() */ .values('city')
                g.V().has('balance', between(100, 3000)).has('balance', P.between(0, 2800)).between(null, '2025-03-01')
                g.V().where(history().has('city', 'Valletta')).union(__.asOfVersion(8), current()).values('city')
                g.V('maren-account').outE().as('e').outV().asOf(select('e').values('~start')).values('balance')
                g.V('maren-account').diff('2025-03-01', '2025-04-01')
                g.V().count().overTime('2025-01-01', '2025-04-01', 'P1M').with('window', 'P7D')
                g.inject('g.asOf(1), history() // \\' )')
                g.bfs('tomas')
                g.sssp('northstar', 'amount')
                g.pageRank().with('iterations', 2)
                g.wcc()
                g.reach('maren-account', '2025-03-14', '2025-05-01')
                g.diff('2025-03-01', null)
                g.changes(14, 1)
                g.commits('2025-03-14', '2025-03-15')
                g.restore('2025-02-01')
                g.V('maren-phone').restoreVersion(8).values('city')
                g.effective('2025-02-01', '2025-02-02').V('bakery').property('x', 1).values('balance')
                """.lines().toList();
        List<String> stock = expanded(queries);
        try (TvaGraph graph = TvaGraph.open(new BaseConfiguration())) {
            try (Batch batch = graph.store().beginBatch()) {
                FraudCase.writeTo(batch);
                batch.commit();
            }
            Scripts groovy = new Scripts(graph, new PrintWriter(Writer.nullWriter()));
            Function<Iterator<?>, List<String>> answer = results -> {
                List<String> lines = new ArrayList<>();
                results.forEachRemaining(result -> lines.add(Text.of(result)));
                graph.tx().rollback();
                return lines;
            };
            for (int i = 0; i < queries.size(); i++) {
                Object traversal = new GremlinLang(true).evaluate(stock.get(i), Map.of("g", graph.traversal()));
                assertThat(answer.apply((Iterator<?>) traversal))
                        .as(stock.get(i))
                        .isNotEmpty()
                        .isEqualTo(answer.apply(groovy.run(queries.get(i))));
            }
        }
    }

    private static List<String> expanded(List<String> queries) {
        return page.script("""
                return Promise.all([import('/explorer/gremlin/syntax.js'), import('/explorer/gremlin/shorthands.js')])
                  .then(([{ parse }, { expand }]) => arguments[0].map(query => expand(parse(query))))""", queries);
    }

    @Test
    void theCommandRefusesAFolderWithoutAStore() throws IOException, InterruptedException {
        page.open("");
        Process explore = Served.tva(folder, "explore", "mistyped").start();
        assertThat(new String(explore.getInputStream().readAllBytes(), UTF_8))
                .contains("There is no store in mistyped");
        assertThat(explore.waitFor()).isEqualTo(1);
        assertThat(folder.resolve("mistyped")).doesNotExist();
    }
}
