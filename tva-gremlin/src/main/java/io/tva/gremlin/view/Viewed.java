package io.tva.gremlin.view;

/** An element or a property, which reads through a view. */
public interface Viewed {
    View view();

    /** The same version of the same thing, in another view of the past that holds it, such as a narrower window. */
    Viewed in(View other);

    /** Equal for the same version of the same thing, through whatever view. */
    Object versionIdentity();

    /** What to print after it so that people can tell its versions apart: its window, or nothing if it has none. */
    default String period() {
        return view() instanceof Window window ? "@" + window.time() : "";
    }
}
