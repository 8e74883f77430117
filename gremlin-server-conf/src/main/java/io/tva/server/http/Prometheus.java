package io.tva.server.http;

import com.codahale.metrics.Counting;
import com.codahale.metrics.Gauge;
import com.codahale.metrics.Metric;
import com.codahale.metrics.MetricRegistry;
import com.codahale.metrics.Snapshot;
import com.codahale.metrics.Timer;
import java.util.List;
import java.util.TreeMap;
import org.apache.tinkerpop.gremlin.server.GremlinServer;

/** Writes the server's metrics in Prometheus's text format. */
final class Prometheus {
    static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private static final List<Double> QUANTILES = List.of(0.5, 0.95, 0.99);

    private final StringBuilder text = new StringBuilder();

    private Prometheus() {}

    static String describe(MetricRegistry registry) {
        Prometheus page = new Prometheus();
        new TreeMap<>(registry.getMetrics()).forEach((name, metric) -> page.add(nameOf(name), metric));
        Runtime jvm = Runtime.getRuntime();
        page.add("jvm_heap_used_bytes", "gauge", jvm.totalMemory() - jvm.freeMemory());
        page.add("jvm_heap_max_bytes", "gauge", jvm.maxMemory());
        return page.text.toString();
    }

    private static String nameOf(String metric) {
        return metric.replace(GremlinServer.class.getName(), "gremlin_server").replaceAll("\\W", "_");
    }

    private void add(String name, Metric metric) {
        if (metric instanceof Gauge<?> gauge && gauge.getValue() instanceof Number value) {
            add(name, "gauge", value);
        } else if (metric instanceof Timer timer) {
            String seconds = name + "_seconds";
            Snapshot recent = timer.getSnapshot();
            text.append("# TYPE ").append(seconds).append(" summary\n");
            QUANTILES.forEach(
                    quantile -> sample(seconds + "{quantile=\"" + quantile + "\"}", recent.getValue(quantile) / 1e9));
            sample(seconds + "_count", timer.getCount());
        } else if (metric instanceof Counting counter) {
            add(name + "_total", "counter", counter.getCount());
        }
    }

    private void add(String name, String type, Number value) {
        text.append("# TYPE ").append(name).append(' ').append(type).append('\n');
        sample(name, value);
    }

    private void sample(String name, Number value) {
        text.append(name).append(' ').append(value).append('\n');
    }
}
