package io.tva.engine.read;

/** Which of a vertex's edges: those that leave it, or those that reach it. */
public enum Direction {
    OUT,
    IN
}
