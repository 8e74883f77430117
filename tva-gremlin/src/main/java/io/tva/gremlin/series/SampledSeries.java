package io.tva.gremlin.series;

import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.gremlin.access.Lookahead;
import io.tva.gremlin.service.OverTime;
import io.tva.gremlin.time.TimeRange;
import io.tva.gremlin.time.Times;
import io.tva.gremlin.view.PastView;
import io.tva.gremlin.view.TemporalGraph;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row for each of some evenly spaced times. */
final class SampledSeries extends Lookahead<Map<String, Object>> {
    private final TemporalGraph graph;
    private final Snapshot history;
    private final Question question;
    private final Request request;
    private final Stride every;
    private final Answers answers;
    private int taken;

    SampledSeries(TemporalGraph graph, Snapshot history, Question question, Request request, Stride every) {
        this.graph = graph;
        this.history = history;
        this.question = question;
        this.request = request;
        this.every = every;
        this.answers = new Answers(graph, history, question, false);
    }

    @Override
    protected @Nullable Map<String, Object> advance() {
        checkInterrupt();
        long time = every.after(request.from(), taken++);
        if (time >= request.to()) {
            return null;
        }
        Map<String, Object> row = new LinkedHashMap<>(4);
        row.put("time", Micros.toDateTime(time));
        row.put(
                "value",
                request.grows() || request.window() != null
                        ? question.ask(eventsBefore(time))
                        : answers.at(history.versionAt(time)));
        return row;
    }

    private PastView eventsBefore(long time) {
        long start =
                request.window() == null ? request.from() : request.window().after(time, -1);
        if (start < history.horizon().time()) {
            throw Times.purged(OverTime.NAME + " window", Micros.format(start), history);
        }
        return PastView.createdIn(graph, history, new TimeRange(start, time));
    }
}
