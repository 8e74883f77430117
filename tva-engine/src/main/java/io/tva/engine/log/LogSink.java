package io.tva.engine.log;

import io.tva.engine.catalog.Directive;
import io.tva.engine.commit.CommitRecord;
import java.io.IOException;

/** Receives a log's entries in order. */
public interface LogSink {
    void commit(CommitRecord record) throws IOException;

    void directive(Directive directive) throws IOException;
}
