package io.tva.gremlin.fusion;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.value.PropertyList;
import io.tva.gremlin.access.Hop;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/** From each element to the values of some keys. */
final class ValuesStage extends Stage {
    private final Run run;
    private final Stage from;
    private final Elements elements;
    private final int[] keys;
    private Iterator<PropertyList.Entry> listed = Collections.emptyIterator();
    private int handle;
    private int nextKey;

    ValuesStage(Run run, Stage from, ElementKind kind, List<String> keys) {
        this.run = run;
        this.from = from;
        this.elements = run.snapshot().elements(kind);
        this.keys = Hop.codes(run.snapshot().names(), keys);
        this.nextKey = this.keys.length;
    }

    @Override
    int next() {
        while (!listed.hasNext()) {
            if (nextKey == keys.length) {
                run.checkInterrupt();
                handle = from.next();
                if (handle == Elements.NONE) {
                    return Elements.NONE;
                }
                bulk = from.bulk;
                nextKey = 0;
            }
            Object stored = elements.property(handle, keys[nextKey++], run.at());
            if (stored instanceof PropertyList list) {
                listed = list.entries().iterator();
            } else if (stored != null) {
                value = run.view().userValue(stored);
                return VALUE;
            }
        }
        value = run.view().userValue(listed.next().value());
        return VALUE;
    }

    @Override
    void reset() {
        listed = Collections.emptyIterator();
        nextKey = keys.length;
    }
}
