package io.tva.gremlin.view;

import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.gremlin.text.Suggestions;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.tinkerpop.gremlin.structure.T;
import org.jspecify.annotations.Nullable;

/** The read-only keys that describe a version. They are listed only when they are asked for by name. */
public enum LifecycleKey {
    START("~start"),
    END("~end"),
    VERSION("~version"),
    END_VERSION("~endVersion"),
    RECORDED("~recorded"),
    INFO("~info"),
    USER("~user"),
    WINDOW_START("~windowStart"),
    WINDOW_END("~windowEnd");

    private static final Map<String, LifecycleKey> BY_KEY =
            Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(each -> each.key, each -> each));

    private static final Set<String> TOKENS =
            Arrays.stream(T.values()).map(T::getAccessor).collect(Collectors.toUnmodifiableSet());

    private final String key;

    LifecycleKey(String key) {
        this.key = key;
    }

    public static @Nullable LifecycleKey of(@Nullable String key) {
        return key == null || !key.startsWith("~") ? null : BY_KEY.get(key);
    }

    public static boolean isTime(@Nullable String key) {
        LifecycleKey known = of(key);
        return known == START || known == END || known == RECORDED || known == WINDOW_START || known == WINDOW_END;
    }

    /** Whether a name is a slip or two away from one of these keys. */
    public static boolean isMisspelt(@Nullable String name) {
        return isUnknown(name) && Suggestions.isNear(String.valueOf(name), BY_KEY.keySet());
    }

    /** No stored key starts with a tilde, so one that is neither here nor TinkerPop's own could never match. */
    public static void refuseUnknown(@Nullable String key) {
        if (isUnknown(key)) {
            throw new IllegalArgumentException("Unknown key '" + key + "'. Did you mean '"
                    + Suggestions.nearest(String.valueOf(key), BY_KEY.keySet())
                    + "'? The lifecycle keys are ~start, ~end, ~version, ~endVersion, ~recorded, ~info, ~user,"
                    + " ~windowStart and ~windowEnd");
        }
    }

    private static boolean isUnknown(@Nullable String key) {
        return key != null && key.startsWith("~") && !BY_KEY.containsKey(key) && !TOKENS.contains(key);
    }

    /** Null where the key is absent: an open end, no window, no user, or a change that is not committed yet. */
    public @Nullable Object read(View view, Snapshot snapshot, ElementKind kind, int handle) {
        if (this == WINDOW_START || this == WINDOW_END) {
            if (!(view instanceof Window window)) {
                return null;
            }
            long time =
                    this == WINDOW_START ? window.time().from() : window.time().to();
            return time == Long.MAX_VALUE ? null : Micros.toDateTime(time);
        }
        Lifecycle version = this == END || this == END_VERSION
                ? Lifecycle.ofEnd(view, snapshot, kind, handle)
                : Lifecycle.ofStart(view, snapshot, kind, handle);
        if (version == null) {
            return null;
        }
        return switch (this) {
            case START -> Micros.toDateTime(version.startTime());
            case END -> Micros.toDateTime(version.endTime());
            case VERSION -> Long.valueOf(version.startedBy());
            case END_VERSION -> Long.valueOf(version.endedBy());
            case RECORDED -> Micros.toDateTime(snapshot.stored().recorded(version.startedBy()));
            case INFO -> new LinkedHashMap<>(snapshot.stored().commitInfo(version.startedBy()));
            default -> snapshot.stored().user(version.startedBy());
        };
    }
}
