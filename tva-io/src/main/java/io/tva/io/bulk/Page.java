package io.tva.io.bulk;

import io.tva.io.history.Event;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Some thousands of {@link Event}s from one source, as columns. A column is null if no event has it.
 *
 * @param lines gives a row's line in its file
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Page(
        Event.Source source,
        int count,
        IntToLongFunction lines,
        long[] times,
        long @Nullable [] ends,
        @Nullable PageColumn ids,
        @Nullable PageColumn labels,
        @Nullable PageColumn from,
        @Nullable PageColumn to,
        List<PageColumn> values) {}
