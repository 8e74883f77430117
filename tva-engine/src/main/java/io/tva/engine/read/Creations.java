package io.tva.engine.read;

/** Creations in a snapshot whose handles are in order of creation: a range of handles. */
final class Creations implements ChangeCursor {
    private final Elements elements;
    private final int limit;
    private int handle;

    private Creations(Elements elements, int first, int limit) {
        this.elements = elements;
        this.handle = first - 1;
        this.limit = limit;
    }

    static Creations ofHandles(Elements elements, int first, int limit) {
        return new Creations(elements, first, limit);
    }

    @Override
    public boolean next() {
        if (handle + 1 >= limit) {
            return false;
        }
        handle++;
        return true;
    }

    @Override
    public int handle() {
        return handle;
    }

    @Override
    public long version() {
        return elements.created(handle);
    }
}
