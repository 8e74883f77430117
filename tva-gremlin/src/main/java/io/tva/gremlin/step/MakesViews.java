package io.tva.gremlin.step;

/** A step whose results hold times, and elements in views of its own choosing. */
public interface MakesViews {}
