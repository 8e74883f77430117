package io.tva.io;

import io.tva.io.export.ExportJob;
import java.nio.file.Path;
import java.util.List;

/** What an export wrote. */
public final class ExportSummary {
    private final ExportJob.Result result;

    ExportSummary(ExportJob.Result result) {
        this.result = result;
    }

    /** The version of the snapshot, or the last version of the history. */
    public long version() {
        return result.version();
    }

    /** The files written: for CSV and Parquet the vertices and then the edges, and otherwise one. */
    public List<Path> files() {
        return result.files();
    }

    /** One line for each kind of data that the format could not carry or that others may misread. SLF4J logged each. */
    public List<String> warnings() {
        return result.warnings();
    }

    /** A sentence for people, such as "Exported 2 versions to moves.jsonl." */
    @Override
    public String toString() {
        return result.description();
    }
}
