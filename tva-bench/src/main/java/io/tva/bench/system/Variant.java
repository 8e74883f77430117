package io.tva.bench.system;

import io.tva.engine.StoreOptions;
import io.tva.engine.storage.Tuning;
import io.tva.gremlin.structure.TvaGraph;
import java.util.Map;
import org.apache.commons.configuration2.MapConfiguration;

/** TVA in memory, as it is by default or with one of the paper's ideas taken away. */
public enum Variant {
    DEFAULT("Default"),
    NO_SIMD("SIMD off"),
    NO_NEXT_OFFSET("NextOffset off"),
    NO_HOPSCOTCH("Hopscotch off");

    private final String title;

    Variant(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public StoreOptions options() {
        return StoreOptions.inMemory().withSimd(this != NO_SIMD).withTuning(tuning());
    }

    public TvaGraph open() {
        return TvaGraph.open(new MapConfiguration(
                Map.of(TvaGraph.SIMD, this == NO_SIMD ? "off" : "auto", Tuning.class.getName(), tuning())));
    }

    private Tuning tuning() {
        Tuning usual = Tuning.DEFAULT;
        return new Tuning(
                this == NO_HOPSCOTCH ? Integer.MAX_VALUE : usual.degreeThreshold(),
                this == NO_HOPSCOTCH ? Integer.MAX_VALUE : usual.versionThreshold(),
                usual.hopDistance(),
                usual.bucketSlots(),
                this != NO_NEXT_OFFSET);
    }
}
