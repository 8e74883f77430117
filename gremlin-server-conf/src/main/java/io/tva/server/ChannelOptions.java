package io.tva.server;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.tinkerpop.gremlin.server.Settings;

/**
 * TVA's own server settings. Gremlin Server's YAML takes no new keys, so they are the {@code config} of an entry of
 * {@code processors} that names either channelizer.
 */
record ChannelOptions(List<String> allowedOrigins, boolean legacyDates, boolean compressOnLoopback) {
    static ChannelOptions of(Settings settings) {
        List<String> origins = new ArrayList<>();
        boolean legacyDates = false;
        boolean compressOnLoopback = false;
        for (Settings.ProcessorSettings entry :
                settings.processors == null ? List.<Settings.ProcessorSettings>of() : settings.processors) {
            if (!isChannelizer(entry.className) || entry.config == null) {
                continue;
            }
            for (Map.Entry<String, Object> option : entry.config.entrySet()) {
                if (option.getKey().equals("allowedOrigins") && option.getValue() instanceof List<?> listed) {
                    listed.forEach(origin -> origins.add(String.valueOf(origin)));
                } else if (option.getKey().equals("legacyDates") && option.getValue() instanceof Boolean on) {
                    legacyDates = on;
                } else if (option.getKey().equals("compressOnLoopback") && option.getValue() instanceof Boolean on) {
                    compressOnLoopback = on;
                } else {
                    throw new IllegalArgumentException(
                            entry.className + " does not take " + option
                                    + "; it takes the list allowedOrigins, and true or false for legacyDates and compressOnLoopback");
                }
            }
        }
        return new ChannelOptions(origins, legacyDates, compressOnLoopback);
    }

    /** Whether a class name is that of one of TVA's channelizers. */
    static boolean isChannelizer(String className) {
        return TvaChannelizer.class.getName().equals(className)
                || TvaGroovyChannelizer.class.getName().equals(className);
    }
}
