package io.tva.gremlin.groovy;

import io.tva.gremlin.element.TvaEdge;
import io.tva.gremlin.element.TvaProperty;
import io.tva.gremlin.element.TvaVertex;
import io.tva.gremlin.element.TvaVertexProperty;
import io.tva.gremlin.text.Terminal;
import io.tva.gremlin.view.Viewed;
import java.util.stream.Stream;

/**
 * Makes the Gremlin Console on a terminal print the period of an element from a range. The Console has no hook for how a
 * result looks: it calls {@code toString} through Groovy, so these methods take that call. Any other caller, such as a
 * script, gets the usual text.
 */
public final class ConsoleExtensions {
    private static final String CONSOLE = "org.apache.tinkerpop.gremlin.console.Console";

    private ConsoleExtensions() {}

    public static String toString(TvaVertex self) {
        return text(self);
    }

    public static String toString(TvaEdge self) {
        return text(self);
    }

    public static String toString(TvaVertexProperty<?> self) {
        return text(self);
    }

    public static String toString(TvaProperty<?> self) {
        return text(self);
    }

    private static String text(Viewed viewed) {
        String period = viewed.period();
        return !period.isEmpty() && Terminal.find() != null && isCalledByConsole()
                ? viewed + period
                : viewed.toString();
    }

    private static boolean isCalledByConsole() {
        return StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .dropWhile(ConsoleExtensions::onlyDispatches)
                        .limit(1)
                        .anyMatch(caller -> caller.startsWith(CONSOLE)));
    }

    private static boolean onlyDispatches(String type) {
        return Stream.of(ConsoleExtensions.class.getName(), "org.codehaus.groovy.", "groovy.", "java.", "jdk.")
                .anyMatch(type::startsWith);
    }
}
