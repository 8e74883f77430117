package io.tva.gremlin.random;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A chain of calls, which can be printed as Gremlin, and built on any source any number of times. */
public record Script(List<Call> calls) {
    public static final Script EMPTY = new Script(List.of());

    public static Script of(String name, Object... arguments) {
        return EMPTY.then(name, arguments);
    }

    public Script then(String name, Object... arguments) {
        return new Script(Stream.concat(calls.stream(), Stream.of(Call.of(name, arguments)))
                .toList());
    }

    /** The calls of this chain and of all its descendants. */
    public Stream<Call> deepCalls() {
        return calls.stream()
                .flatMap(call -> Stream.concat(
                        Stream.of(call),
                        call.arguments().stream()
                                .flatMap(argument ->
                                        argument instanceof Script child ? child.deepCalls() : Stream.empty())));
    }

    Object applyTo(Object start) {
        Object target = start;
        for (Call call : calls) {
            target = call.applyTo(target);
        }
        return target;
    }

    /** The chains that lack a few calls of this one or of a descendant, or have a child's calls in its parent's place. */
    List<Script> simplifications() {
        List<Script> simpler = new ArrayList<>();
        for (int i = calls.size() - 1; i >= 0; i--) {
            for (int end = Math.min(calls.size(), i + 4); end > i; end--) {
                simpler.add(replacing(i, end, List.of()));
            }
            Call call = calls.get(i);
            for (int position = 0; position < call.arguments().size(); position++) {
                if (call.arguments().get(position) instanceof Script child) {
                    simpler.add(replacing(i, i + 1, child.calls));
                    for (Script smaller : child.simplifications()) {
                        List<Object> arguments = new ArrayList<>(call.arguments());
                        arguments.set(position, smaller.calls.isEmpty() ? of("identity") : smaller);
                        simpler.add(replacing(i, i + 1, List.of(new Call(call.name(), arguments))));
                    }
                }
            }
        }
        return simpler;
    }

    private Script replacing(int from, int to, List<Call> replacement) {
        List<Call> changed = new ArrayList<>(calls.subList(0, from));
        changed.addAll(replacement);
        changed.addAll(calls.subList(to, calls.size()));
        return new Script(changed);
    }

    @Override
    public String toString() {
        return calls.stream().map(Call::toString).collect(Collectors.joining());
    }
}
