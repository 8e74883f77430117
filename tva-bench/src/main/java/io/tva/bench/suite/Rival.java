package io.tva.bench.suite;

import io.tva.bench.system.Contender;
import io.tva.bench.system.FromToTinker;
import io.tva.bench.system.StaticTinker;
import io.tva.bench.workload.Workload;
import java.nio.file.Path;

/** The systems that TVA is compared with. */
public enum Rival {
    STATIC("Static TinkerGraph"),
    FROMTO("TinkerGraph from/to");

    private final String title;

    Rival(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    boolean isInstalled() {
        return true;
    }

    /** The form of TVA that it is measured against. */
    String opponent() {
        return Comparison.GREMLIN;
    }

    Contender load(Workload workload, Path scratch) {
        return switch (this) {
            case STATIC -> new StaticTinker(workload);
            case FROMTO -> new FromToTinker(workload.history());
        };
    }
}
