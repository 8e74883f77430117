package io.tva.engine.read;

/** Receives an element's properties. */
@FunctionalInterface
public interface PropertyVisitor {
    void visit(int key, Object value);
}
