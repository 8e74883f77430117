package io.tva.gremlin.view;

/** An element or a property, which reads through a view. */
public interface Viewed {
    View view();

    /** The same version of the same thing, in a narrower window. */
    Viewed in(Window window);

    /** Equal for the same version of the same thing, through whatever view. */
    Object versionIdentity();
}
