package io.tva.gremlin.exec;

import io.tva.gremlin.row.Found;
import io.tva.gremlin.row.Rows;
import io.tva.gremlin.row.Vector;

/**
 * The values of several expressions, for the rows that have them all.
 *
 * @param columns one for each expression, with a value for each of the rows that were kept
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Tuples(Vector[] columns, Found kept) {
    /** A row that lacks one value is not asked for the next. */
    static Tuples evaluate(Evaluator[] evaluators, Rows rows) {
        Vector[] columns = new Vector[evaluators.length];
        Found kept = Found.all(Vector.EMPTY, rows.size);
        Rows left = rows;
        for (int i = 0; i < evaluators.length && left.size > 0; i++) {
            Found found = evaluators[i].evaluate(left);
            for (int earlier = 0; earlier < i && found.count() < left.size; earlier++) {
                columns[earlier] = columns[earlier].pick(found.places(), found.count());
            }
            columns[i] = found.values();
            kept = found.within(kept);
            left = left.keep(found);
        }
        return new Tuples(columns, kept);
    }

    int count() {
        return kept.count();
    }
}
