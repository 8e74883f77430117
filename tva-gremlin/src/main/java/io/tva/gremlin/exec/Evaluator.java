package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;

/** A running {@link Expression}. */
interface Evaluator {
    Found evaluate(Rows rows);
}
