package io.tva.gremlin.fusion;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@code repeat} in its fused form. The body keeps no state from one element to the next.
 *
 * @param until null if only {@code times} ends the loop
 * @param times {@link Long#MAX_VALUE} for no limit
 * @param untilFirst whether {@code until} or {@code times} came before {@code repeat}, and so is tested before the body
 * @param emit null if nothing is emitted on the way
 */
public record Loop(
        Pipeline body,
        @Nullable Pipeline until,
        long times,
        boolean untilFirst,
        @Nullable Pipeline emit,
        boolean emitFirst) {
    @Override
    public String toString() {
        String exit = until != null ? "until(" + until + ")" : times != Long.MAX_VALUE ? "times(" + times + ")" : "";
        String emission = emit == null ? "" : "emit(" + emit + ")";
        return Stream.of(
                        untilFirst ? exit : "",
                        emitFirst ? emission : "",
                        "repeat(" + body + ")",
                        untilFirst ? "" : exit,
                        emitFirst ? "" : emission)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("."));
    }
}
