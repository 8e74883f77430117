package io.tva.gremlin.view;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.time.Versions;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The read-only keys that describe a version. They are listed only when they are asked for by name. */
public enum LifecycleKey {
    START("~start"),
    END("~end"),
    VERSION("~version"),
    WINDOW_START("~windowStart"),
    WINDOW_END("~windowEnd");

    private static final Map<String, LifecycleKey> BY_KEY =
            Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(each -> each.key, each -> each));

    private final String key;

    LifecycleKey(String key) {
        this.key = key;
    }

    public static @Nullable LifecycleKey of(@Nullable String key) {
        return key == null || !key.startsWith("~") ? null : BY_KEY.get(key);
    }

    public static boolean isTime(@Nullable String key) {
        return of(key) != null && of(key) != VERSION;
    }

    /** Null where the key is absent: an open end, no window, or a change that is not committed yet. */
    public @Nullable Object read(View view, Snapshot snapshot, ElementKind kind, int handle) {
        if (this == WINDOW_START || this == WINDOW_END) {
            if (!(view instanceof Window window)) {
                return null;
            }
            long time =
                    this == WINDOW_START ? window.time().from() : window.time().to();
            return time == Long.MAX_VALUE ? null : Micros.toDateTime(time);
        }
        Elements elements = snapshot.elements(kind);
        long at = view.from(snapshot);
        long version = this == END ? elements.end(handle, at) : elements.start(handle, at);
        if (version == Versions.OPEN || (view instanceof PresentView && version == snapshot.version())) {
            return null;
        }
        return this == VERSION ? Long.valueOf(version) : Micros.toDateTime(snapshot.timeOf(version));
    }
}
