package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;
import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.Int2LongMaps;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A running {@link Pipeline}, which its parent starts again and again. Its stages are made when first needed. */
final class Branch {
    private static final Stage[] UNOPENED = {};

    private final Run run;
    private final Pipeline pipeline;
    private final Seeds seeds = new Seeds();
    private Stage[] stages = UNOPENED;

    Branch(Run run, Pipeline pipeline) {
        this.run = run;
        this.pipeline = pipeline;
    }

    static Branch[] all(Run run, List<Pipeline> pipelines) {
        Branch[] branches = new Branch[pipelines.size()];
        for (int i = 0; i < branches.length; i++) {
            branches[i] = new Branch(run, pipelines.get(i));
        }
        return branches;
    }

    /** Starts afresh from one element, and returns the stage to pull the results from. */
    Stage from(int handle, long bulk) {
        seeds.only = handle;
        seeds.bulk = bulk;
        seeds.several = null;
        return restart();
    }

    /** The same from several elements with their bulks. */
    Stage from(Int2LongMap gathered) {
        seeds.several = Int2LongMaps.fastIterator(gathered);
        return restart();
    }

    boolean yieldsFrom(int handle) {
        return from(handle, 1).next() != Elements.NONE;
    }

    private Stage restart() {
        if (stages == UNOPENED) {
            stages = new Stage[pipeline.operations().size() + 1];
            stages[0] = seeds;
            for (int i = 1; i < stages.length; i++) {
                stages[i] = pipeline.operations().get(i - 1).open(run, stages[i - 1]);
            }
        } else {
            for (Stage stage : stages) {
                stage.reset();
            }
        }
        return stages[stages.length - 1];
    }

    private static final class Seeds extends Stage {
        int only = Elements.NONE;

        @Nullable
        Iterator<Int2LongMap.Entry> several;

        @Override
        int next() {
            if (several == null) {
                int handle = only;
                only = Elements.NONE;
                return handle;
            }
            if (!several.hasNext()) {
                return Elements.NONE;
            }
            Int2LongMap.Entry entry = several.next();
            bulk = entry.getLongValue();
            return entry.getIntKey();
        }
    }
}
