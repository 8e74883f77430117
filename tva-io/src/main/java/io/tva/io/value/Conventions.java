package io.tva.io.value;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** The user's options for parsing times and numbers. Any that is null is inferred from the data. */
public record Conventions(
        ZoneId zone,
        @Nullable EpochUnit timeUnit,
        @Nullable String timeFormat,
        @Nullable DateOrder dateOrder,
        @Nullable DecimalMark decimalMark) {}
