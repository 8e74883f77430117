package io.tva.cli.console;

import javax.script.Bindings;
import javax.script.SimpleBindings;
import org.apache.tinkerpop.gremlin.jsr223.AbstractGremlinPlugin;
import org.apache.tinkerpop.gremlin.jsr223.LazyBindingsCustomizer;

/** Carries {@code g} and {@code graph} into the Console. They are static because the Console constructs its plugins itself. */
public final class VariablesPlugin extends AbstractGremlinPlugin {
    static final Bindings VARIABLES = new SimpleBindings();

    public VariablesPlugin() {
        super("tva.variables", new LazyBindingsCustomizer(() -> VARIABLES));
    }
}
