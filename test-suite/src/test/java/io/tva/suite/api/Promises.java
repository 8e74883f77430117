package io.tva.suite.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Compares two descriptions of the API. Each line is an owner, such as a class or a subcommand, and one fact about it.
 * Most facts are things that users can rely on: they may be added, but never removed. Two kinds are the opposite.
 */
final class Promises {
    /** Starts a fact that users have to satisfy: an abstract method, or a mandatory argument. */
    static final String REQUIRES = "requires ";

    /** Starts a fact that names an internal type in a public signature. */
    static final String EXPOSES = "exposes the internal ";

    private static final String SEPARATOR = " | ";

    private Promises() {}

    static String line(String owner, String fact) {
        return owner + SEPARATOR + fact;
    }

    /** The differences that would break a user of the released API, or that expose more internal types. */
    static List<String> broken(Set<String> released, Set<String> present) {
        List<String> broken = new ArrayList<>();
        for (String line : new TreeSet<>(released)) {
            // An abstract method is also one that users call, so it has to stay.
            boolean mayGo = states(line, EXPOSES) || (states(line, REQUIRES) && line.startsWith("command "));
            if (!mayGo && !present.contains(line)) {
                broken.add("removed or changed: " + line);
            }
        }
        Set<String> releasedOwners = released.stream().map(Promises::owner).collect(Collectors.toSet());
        for (String line : added(released, present)) {
            if (states(line, EXPOSES) || (states(line, REQUIRES) && releasedOwners.contains(owner(line)))) {
                broken.add("added: " + line);
            }
        }
        return broken;
    }

    static List<String> added(Set<String> released, Set<String> present) {
        return present.stream()
                .filter(line -> !released.contains(line))
                .sorted()
                .toList();
    }

    private static boolean states(String line, String kind) {
        return line.contains(SEPARATOR + kind);
    }

    private static String owner(String line) {
        return line.substring(0, line.indexOf(SEPARATOR));
    }
}
