package io.tva.cli.demo;

import io.tva.cli.query.Scripts;
import io.tva.cli.query.Text;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.gremlin.structure.TvaGraph;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;

/** The questions that the demo asks of the {@link FraudCase}. */
public final class Investigation {
    private record Question(String words, String gremlin) {}

    private static final List<Question> QUESTIONS = List.of(
            new Question(
                    "Maren says that savings are missing. Today her phone is at home, and no large transfer shows.",
                    "g.V('maren').union(out('uses').values('city'), out('owns').outE('transfer').values('amount'))"),
            new Question(
                    "The past has one, to an account that has since been closed.",
                    "g.asOf('2025-04-01').V('maren-account').outE('transfer').has('amount', gt(1000))."
                            + "\n    project('at', 'amount', 'to').by('~start').by('amount').by(inV().id())"),
            new Question(
                    "Where was her phone at that moment?",
                    "g.asOf('2025-03-14T02:31').V('maren').out('uses').values('city')"),
            new Question(
                    "Where has it ever been?",
                    "g.V('maren-phone').history().project('since', 'city', 'ip').by('~start').by('city').by('ip')"),
            new Question(
                    "How did her account change that day?",
                    "g.between('2025-03-14', '2025-03-15').V('maren-account')."
                            + "\n    project('since', 'limit', 'balance').by('~windowStart').by('dailyLimit').by('balance')"),
            new Question(
                    "Where had the money gone by mid-May?",
                    "g.asOf('2025-05-15').V('maren-account')."
                            + "\n    repeat(outE('transfer').has('amount', gt(1000)).inV()).times(3).path().by(id).by('amount')"),
            new Question(
                    "A log that came in June was written where it belongs. Where had the phone signed in that night?",
                    "g.asOf('2025-03-14T03:00').V('maren-phone').out('signedIn').id()"),
            new Question(
                    "How many of those sign-ins did the bank know of before that correction?",
                    "g.knownAtVersion(17).asOf('2025-03-14T03:00').V('maren-phone').out('signedIn').count()"));

    private Investigation() {}

    public static void show(TvaGraph graph, PrintWriter out) {
        Snapshot history = graph.store().snapshot();
        out.println("A fictional bank, January to June 2025, in " + history.version() + " commits.");
        Scripts scripts = new Scripts(graph, out);
        for (Question question : QUESTIONS) {
            out.printf("%n%s%n  %s%n", question.words(), question.gremlin());
            scripts.run(question.gremlin()).forEachRemaining(answer -> out.println("  ==> " + Text.of(answer)));
            out.flush();
        }
        out.printf("%nWho made the changes of that day? Each commit keeps its commitInfo.%n");
        long last = versionAt(history, "2025-03-15T00:00:00Z");
        for (long version = versionAt(history, "2025-03-14T00:00:00Z") + 1; version <= last; version++) {
            out.println("  " + Micros.format(history.timeOf(version)) + " " + Text.of(history.commitInfo(version)));
        }
        out.println();
    }

    private static long versionAt(Snapshot history, String time) {
        return history.versionAt(Micros.of(Instant.parse(time)));
    }
}
