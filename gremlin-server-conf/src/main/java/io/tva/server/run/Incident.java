package io.tva.server.run;

import com.codahale.metrics.Counter;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.tinkerpop.gremlin.server.util.MetricManager;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs and counts what an operator should know about a request. A request has at most one incident. */
enum Incident {
    SLOW("slow"),
    TIMEOUT("timed-out"),
    MEMORY("out-of-memory");

    private static final Logger LOG = LoggerFactory.getLogger(Requests.class);
    private static final int LONGEST_QUERY = 300;
    private static final Pattern SPACE_OR_CONTROL = Pattern.compile("[\\s\\p{Cc}\\u2028\\u2029]+");

    private final String metric;

    Incident(String figure) {
        metric = "tva.requests." + figure;
    }

    Counter counter() {
        return MetricManager.INSTANCE.getRegistry().counter(metric);
    }

    void report(Job job, String what) {
        counter().inc();
        // On one line, so that a query cannot pass for a line of the log.
        String query = SPACE_OR_CONTROL
                .matcher(StringUtils.abbreviate(job.request.gremlin().toString(), LONGEST_QUERY))
                .replaceAll(" ");
        LOG.warn(
                "{}. From {} at {}: {}",
                what,
                job.connection.user(),
                job.connection.address().replaceFirst("^/", ""),
                query);
    }
}
