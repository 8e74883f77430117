package io.tva.bench.suite;

import io.tva.bench.data.AirRoutes;
import io.tva.bench.report.Figures;
import io.tva.bench.system.ChildServer;
import io.tva.bench.system.StockServer;
import io.tva.bench.system.TvaCommand;
import io.tva.gremlin.structure.TvaGraph;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.RequestOptions;
import org.apache.tinkerpop.gremlin.driver.Result;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.traversal.AnonymousTraversalSource;
import org.apache.tinkerpop.gremlin.process.traversal.Traversal;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversalSource;

/** Requests to {@code tva serve} against the same requests to stock Gremlin Server with TinkerGraph. */
public final class ServerSuite implements Suite {
    private static final String HOP = ".out('route').values('code')";

    /** Sends requests to one server, and for TVA asks about a past time. */
    private static final class Caller {
        private final Client client;
        private final GraphTraversalSource g;
        private final boolean asOf;

        Caller(ChildServer server, boolean asOf) {
            client = server.cluster().connect();
            g = AnonymousTraversalSource.traversal().with(DriverRemoteConnection.using(server.cluster(), "g"));
            this.asOf = asOf;
        }

        List<?> bytecode(int call, BiFunction<GraphTraversalSource, Long, Traversal<?, ?>> query) {
            GraphTraversalSource source = asOf ? g.with("asOf", AirRoutes.timeBeforeChanges(call)) : g;
            return query.apply(source, AirRoutes.airport(call)).toList();
        }

        /**
         * In the driver's default language. The stock server compiles the text as Groovy once, and then reuses it. The
         * time is a fixed literal, because gremlin-lang takes no parameter in {@code with()}.
         */
        List<?> scriptWithParameter(int call) {
            return submit(
                    source(0) + ".V(airport)" + HOP,
                    RequestOptions.build().addParameter("airport", AirRoutes.airport(call)));
        }

        /** In gremlin-lang, since compiling Groovy for each new text would be unfair to the stock server. */
        List<?> scriptWithLiterals(int call) {
            return submit(
                    source(call) + ".V(" + AirRoutes.airport(call) + "L)" + HOP,
                    RequestOptions.build().language("gremlin-lang"));
        }

        private String source(int call) {
            return asOf ? "g.with('asOf', " + AirRoutes.timeBeforeChanges(call) + "L)" : "g";
        }

        private List<?> submit(String script, RequestOptions.Builder options) {
            return client.submit(script, options.create()).all().join().stream()
                    .map(Result::getObject)
                    .toList();
        }
    }

    private record Request(String name, double target, BiFunction<Caller, Integer, List<?>> send) {}

    @Override
    public void run(Run run) throws Exception {
        List<Request> requests = Stream.of(
                        new Request(
                                "Point read",
                                1,
                                (caller, call) ->
                                        caller.bytecode(call, (g, id) -> g.V(id).values("code", "city"))),
                        new Request(
                                "One hop",
                                1.2,
                                (caller, call) -> caller.bytecode(
                                        call, (g, id) -> g.V(id).out("route").values("code"))),
                        new Request("One hop, as a script with a parameter", 1.2, Caller::scriptWithParameter),
                        new Request("One hop, as a script with literals", 1.2, Caller::scriptWithLiterals))
                .filter(request -> run.wants(request.name))
                .toList();
        run.requireSome(requests);
        TvaCommand tva = new TvaCommand(run.scratch());
        Path store = run.scratch().resolve("store");
        AirRoutes data = new AirRoutes();
        try (TvaGraph graph =
                TvaGraph.open(new MapConfiguration(Map.of(TvaGraph.DIRECTORY, store, TvaGraph.SYNC, "interval")))) {
            data.loadHistory(graph);
        }
        run.findings().heading("Through the server");
        run.findings()
                .note(data + ". TVA reads it as of a time before " + Figures.count(AirRoutes.CHANGES)
                        + " later commits. Both systems are servers on loopback, asked one request at a time by the"
                        + " Java driver with its default settings. All answers agree.");
        try (ChildServer ours = new ChildServer(tva.with("serve", store.toString(), "--port", "0"), run.scratch());
                ChildServer stock = new ChildServer(StockServer.command(), run.scratch())) {
            Caller toOurs = new Caller(ours, true);
            Caller toStock = new Caller(stock, false);
            List<Duel.Row> rows = requests.stream()
                    .map(request -> new Duel.Row(
                            request.name,
                            request.target,
                            false,
                            call -> request.send.apply(toOurs, call),
                            call -> request.send.apply(toStock, call)))
                    .toList();
            new Duel("`tva serve`", "Gremlin Server with TinkerGraph", rows)
                    .runOnServers(run.findings(), 3 * run.seconds(), run.seconds())
                    .report(run.findings(), "speed of `tva serve` against Gremlin Server with TinkerGraph");
        }
    }
}
