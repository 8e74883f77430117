package io.tva.engine.read;

import io.tva.engine.array.PagedRefs;
import io.tva.engine.value.Limits;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The dictionary of labels and property keys. A code never changes. */
public final class Names {
    /** The code of a name that was never used. It matches nothing. */
    public static final int UNKNOWN = -1;

    /** In place of a label's code: every label. */
    public static final int ANY = -2;

    private final Map<String, Integer> codes = new ConcurrentHashMap<>();
    private final PagedRefs<String> names = new PagedRefs<>();
    private volatile int size;

    public int find(String name) {
        return codes.getOrDefault(name, UNKNOWN);
    }

    public String name(int code) {
        return names.require(code);
    }

    public int size() {
        return size;
    }

    /** The name's code, a new one if need be. A transaction calls this as it writes; the next commit logs the entry. */
    public int intern(String name) {
        int code = find(name);
        return code == UNKNOWN ? add(name) : code;
    }

    private synchronized int add(String name) {
        int code = find(name);
        if (code == UNKNOWN) {
            code = size;
            names.set(code, Limits.checkName("label or key", name));
            size = code + 1;
            // A query's literals are interned too, so a lookup finds the very same string and compares no text.
            codes.put(name.intern(), code);
        }
        return code;
    }
}
