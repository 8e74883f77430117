package io.tva.engine.read;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The versions of another cursor that meet some conditions. */
public final class FilteredCursor implements ElementCursor {
    private final ElementCursor all;
    private final List<Condition> conditions;

    private FilteredCursor(ElementCursor all, List<Condition> conditions) {
        this.all = all;
        this.conditions = conditions;
    }

    public static ElementCursor of(ElementCursor all, List<Condition> conditions) {
        return conditions.isEmpty() ? all : new FilteredCursor(all, conditions);
    }

    @Override
    public boolean next() {
        while (all.next()) {
            if (meetsAll()) {
                return true;
            }
            ScanInterruptedException.check();
        }
        return false;
    }

    private boolean meetsAll() {
        for (int i = 0; i < conditions.size(); i++) {
            if (!conditions.get(i).accepts(all.property(conditions.get(i).key()))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int handle() {
        return all.handle();
    }

    @Override
    public long start() {
        return all.start();
    }

    @Override
    public long end() {
        return all.end();
    }

    @Override
    public @Nullable Object property(int key) {
        return all.property(key);
    }

    @Override
    public boolean keepShare(int share, int shares) {
        return all.keepShare(share, shares);
    }
}
