package io.tva.suite.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;

/** What the Console does with errors, with lines that begin with a dot, and with the tab key. */
class ConsoleTest {
    @Test
    void onATerminalAnErrorAsksNothingAndStepsAreCompleted() {
        Shell shell = Example.shellWithStore();
        assumeTrue(shell.run("script -qec true /dev/null").status() == 0, "util-linux's script provides the terminal");
        Shell.Outcome console = shell.run(
                "script -qec 'tva console store' /dev/null",
                "g.asOf('soon').V()",
                "'next ' + 'line'",
                "g.V('phone')",
                "  .history()",
                "  .values('ip')",
                "  .fold()",
                "g.asOf(49).V('bob').has('x', ')').elementM\t)",
                "g.asOf(49).V('bob').where(out().hist\t)).valueM\t)",
                ":exit");
        assertThat(console.succeeds().out().replaceAll("\\e\\[[\\d;]*m", ""))
                .contains("soon", "==>next line", "==>[NY,SG]", "==>[age:[30]]")
                .doesNotContain("stack trace", "==>v[phone]", "No signature");
    }

    @Test
    void aLineThatBeginsWithADotNeverRepeatsAWrite() {
        Shell.Outcome console = Example.shellWithStore()
                .run(
                        "tva console store",
                        "g.addV('once')",
                        "    .property('n', 1)",
                        "",
                        "    // A comment parts nothing. Nor does its dot.",
                        "    .values('n')",
                        "g.V('bob')",
                        // A command parts the two lines, as waiting for the answer would.
                        ":show preferences",
                        ".values('age')",
                        "g.addV('once')",
                        ":show preferences",
                        ".property('n', 2)",
                        "'made ' + g.V().hasLabel('once').count().next()",
                        "lastError.class.simpleName");
        assertThat(console.out()).contains("==>1", "==>31", "==>made 2", "==>IllegalStateException");
        console.failsSaying("only reads");
        assertThat(console.err()).doesNotContain("stack trace", ":help");
    }
}
