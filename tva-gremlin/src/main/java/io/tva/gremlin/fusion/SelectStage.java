package io.tva.gremlin.fusion;

import io.tva.engine.read.Elements;

/** From each element back to a labelled one. */
final class SelectStage extends Stage {
    private final Stage from;
    private final int[] marks;
    private final int mark;

    SelectStage(Run run, Stage from, int mark) {
        this.from = from;
        this.marks = run.marks();
        this.mark = mark;
    }

    @Override
    int next() {
        if (from.next() == Elements.NONE) {
            return Elements.NONE;
        }
        bulk = from.bulk;
        return marks[mark];
    }
}
