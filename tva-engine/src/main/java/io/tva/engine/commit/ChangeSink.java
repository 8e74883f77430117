package io.tva.engine.commit;

import io.tva.engine.read.ElementKind;
import io.tva.engine.value.PropertyChanges;

/**
 * Receives a commit's changes. A name comes before its first use, and a vertex before its edges. For each kind, drops and
 * updates come before creations, and updates are in ascending order of handle.
 */
public interface ChangeSink {
    /** A new entry of the dictionary of labels and keys. */
    void name(int code, String name);

    /** Who made the commit and why: a map with text keys. */
    void info(Object info);

    void drop(ElementKind kind, int handle);

    void update(ElementKind kind, int handle, PropertyChanges changes);

    /** A new vertex or variable, which takes its kind's next handle. */
    void create(ElementKind kind, Object id, int label, PropertyChanges properties);

    /** A new edge, which takes the next handle. */
    void createEdge(Object id, int label, int out, int in, PropertyChanges properties);
}
