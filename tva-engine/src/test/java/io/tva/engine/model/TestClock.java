package io.tva.engine.model;

import io.tva.engine.time.Micros;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** A clock that tests set. */
public final class TestClock extends Clock {
    private volatile long micros;

    public TestClock(long micros) {
        this.micros = micros;
    }

    public long micros() {
        return micros;
    }

    public void set(long newMicros) {
        micros = newMicros;
    }

    @Override
    public Instant instant() {
        return Micros.toDateTime(micros).toInstant();
    }

    @Override
    public ZoneId getZone() {
        return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
        return this;
    }
}
