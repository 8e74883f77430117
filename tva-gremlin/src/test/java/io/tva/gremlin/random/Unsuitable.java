package io.tva.gremlin.random;

/** Abandons a rule that turns out not to fit where it was tried. The generator then tries another. */
final class Unsuitable extends RuntimeException {
    private static final long serialVersionUID = 1;

    private Unsuitable() {
        super(null, null, false, false);
    }

    static void unless(boolean fits) {
        if (!fits) {
            throw new Unsuitable();
        }
    }
}
