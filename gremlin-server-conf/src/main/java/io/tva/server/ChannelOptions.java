package io.tva.server;

import static java.util.Objects.requireNonNull;

import io.tva.server.run.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.apache.tinkerpop.gremlin.server.Settings;

/**
 * TVA's own server settings. Gremlin Server's YAML takes no new keys, so they are the {@code config} of an entry of
 * {@code processors} that names either channelizer. A later entry overrides an earlier one, and adds to its origins.
 */
record ChannelOptions(List<String> allowedOrigins, boolean legacyDates, boolean compressOnLoopback, Limits limits) {
    private static final String ORIGINS = "allowedOrigins";

    private static final Map<String, Object> DEFAULTS = Map.of(
            "legacyDates",
            false,
            "compressOnLoopback",
            false,
            "readOnly",
            false,
            "slowQuery",
            1_000L,
            "queryMemory",
            Runtime.getRuntime().maxMemory() / 4,
            "maxTransactions",
            1_000L,
            "transactionIdle",
            600_000L);

    static ChannelOptions of(Settings settings) {
        List<String> origins = new ArrayList<>();
        Map<String, Object> chosen = new HashMap<>(DEFAULTS);
        for (Settings.ProcessorSettings entry :
                settings.processors == null ? List.<Settings.ProcessorSettings>of() : settings.processors) {
            if (!isChannelizer(entry.className) || entry.config == null) {
                continue;
            }
            entry.config.forEach((key, value) -> {
                if (key.equals(ORIGINS) && value instanceof List<?> listed) {
                    listed.forEach(origin -> origins.add(String.valueOf(origin)));
                } else if (DEFAULTS.get(key) instanceof Boolean && value instanceof Boolean) {
                    chosen.put(key, value);
                } else if (DEFAULTS.get(key) instanceof Long
                        && value instanceof Number number
                        && number.longValue() >= 0) {
                    chosen.put(key, number.longValue());
                } else {
                    throw new IllegalArgumentException(entry.className + " does not take " + key + "=" + value
                            + "; it takes the list allowedOrigins, true or false for legacyDates, compressOnLoopback"
                            + " and readOnly, milliseconds for slowQuery and transactionIdle, bytes for queryMemory,"
                            + " and a number for maxTransactions");
                }
            });
        }
        Predicate<String> isOn = key -> Boolean.TRUE.equals(chosen.get(key));
        ToLongFunction<String> number = key -> (Long) requireNonNull(chosen.get(key));
        return new ChannelOptions(
                origins,
                isOn.test("legacyDates"),
                isOn.test("compressOnLoopback"),
                new Limits(
                        isOn.test("readOnly"),
                        number.applyAsLong("slowQuery"),
                        number.applyAsLong("queryMemory"),
                        (int) Math.min(Integer.MAX_VALUE, number.applyAsLong("maxTransactions")),
                        number.applyAsLong("transactionIdle")));
    }

    /** Whether a class name is that of one of TVA's channelizers. */
    static boolean isChannelizer(String className) {
        return TvaChannelizer.class.getName().equals(className)
                || TvaGroovyChannelizer.class.getName().equals(className);
    }
}
