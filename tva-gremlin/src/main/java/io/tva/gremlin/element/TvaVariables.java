package io.tva.gremlin.element;

import io.tva.engine.read.ElementCursor;
import io.tva.engine.read.ElementKind;
import io.tva.engine.read.Elements;
import io.tva.engine.read.Names;
import io.tva.engine.read.Snapshot;
import io.tva.engine.tx.Transaction;
import io.tva.gremlin.view.View;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.apache.tinkerpop.gremlin.structure.util.GraphVariableHelper;
import org.apache.tinkerpop.gremlin.structure.util.StringFactory;

/** The graph's variables in a view. They are transactional and versioned like everything else. */
public final class TvaVariables implements Graph.Variables {
    /** The one property of a variable's element. */
    public static final String VALUE = "value";

    private final View view;

    public TvaVariables(View view) {
        this.view = view;
    }

    @Override
    public Set<String> keys() {
        Snapshot snapshot = view.snapshot();
        Elements variables = snapshot.elements(ElementKind.VARIABLE);
        Set<String> keys = new LinkedHashSet<>();
        for (ElementCursor cursor = variables.scan(Names.ANY, view.from(snapshot), view.to(snapshot));
                cursor.next(); ) {
            keys.add((String) variables.id(cursor.handle()));
        }
        return Collections.unmodifiableSet(keys);
    }

    @Override
    @SuppressWarnings("unchecked") // The caller names the type that it expects.
    public <R> Optional<R> get(String key) {
        Snapshot snapshot = view.snapshot();
        Elements variables = snapshot.elements(ElementKind.VARIABLE);
        int handle = variables.find(key, view.from(snapshot));
        return handle == Elements.NONE
                ? Optional.empty()
                : Optional.ofNullable(
                                variables.property(handle, snapshot.names().find(VALUE), view.from(snapshot)))
                        .map(stored -> (R) view.userValue(stored));
    }

    @Override
    public void set(String key, Object value) {
        GraphVariableHelper.validateVariable(key, value);
        Object stored = view.graph().userValues().toStored(value, Exceptions::dataTypeOfVariableValueNotSupported);
        Transaction tx = view.forWriting();
        int handle = tx.find(ElementKind.VARIABLE, key);
        tx.setProperty(ElementKind.VARIABLE, handle == Elements.NONE ? tx.addVariable(key) : handle, VALUE, stored);
    }

    @Override
    public void remove(String key) {
        Transaction tx = view.forWriting();
        int handle = tx.find(ElementKind.VARIABLE, key);
        if (handle != Elements.NONE) {
            tx.drop(ElementKind.VARIABLE, handle);
        }
    }

    @Override
    public String toString() {
        return StringFactory.graphVariablesString(this);
    }
}
