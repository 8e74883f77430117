package io.tva.io.value;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** What the user said about the spelling of values. A null is left to be inferred. */
public record Conventions(
        ZoneId zone,
        @Nullable EpochUnit timeUnit,
        @Nullable String timeFormat,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark) {}
