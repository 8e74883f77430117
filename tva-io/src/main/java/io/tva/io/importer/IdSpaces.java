package io.tva.io.importer;

import io.tva.io.report.Refusal;
import io.tva.io.report.Words;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which kind of vertex the ids in an edge table's columns belong to. */
record IdSpaces(ImportOptions options, List<String> vertexLabels) {
    /** Words that say which end of an edge a column is, or that it is an id, and nothing about the kind of vertex. */
    private static final Set<String> NEUTRAL = Set.of(("id ids idx index key no nr num number code uid uuid fk pk ref"
                    + " src source from dst dest destination target tgt to start end origin head tail left right first second"
                    + " in out node vertex column col a b i j u v x y s t n other sender receiver recipient parent child"
                    + " caller callee payer payee rater ratee buyer seller lender borrower follower followee followed"
                    + " following friend citing cited winner loser home away employee manager subject object orig pu do"
                    + " pickup dropoff departure arrival ego alter")
            .split(" "));

    /** The id space of an edge's source or target, or null if ids are unique among all vertices. */
    @Nullable
    String of(Table table, Role endpoint) {
        Column column = table.header().column(endpoint);
        if (column != null && column.field() != null && column.field().space() != null) {
            return column.field().space();
        }
        if (column == null || !options.usesIdSpaces()) {
            return null;
        }
        String space = Header.ldbcSpace(column);
        space = space != null ? space : endpoint == Role.SOURCE ? options.srcSpace : options.dstSpace;
        if (space != null) {
            return labelLike(space, List.of(space));
        }
        String thing = thing(column);
        if (thing.isEmpty()) {
            throw new Refusal(table.name() + ", "
                    + column.about("with id spaces, say which label these ids belong to: call the column"
                            + " LABEL.id, or pass " + endpoint.option() + "-space LABEL"));
        }
        return labelLike(thing, List.of(thing, thing + "s", thing + "es", thing.replaceFirst("y$", "ies")));
    }

    private String labelLike(String otherwise, List<String> spellings) {
        return vertexLabels.stream()
                .filter(label -> spellings.stream().anyMatch(label::equalsIgnoreCase))
                .findFirst()
                .orElse(otherwise);
    }

    /** What a column's name says that its ids are of: user, for userId or from_user_id. Empty if it does not say. */
    private static String thing(Column column) {
        if (column.field() != null || Role.isUsualName(column.written())) {
            return "";
        }
        return column.words().stream()
                .map(word -> word.matches("(user|item|movie|product|node|customer|page|book)id")
                        ? word.substring(0, word.length() - 2)
                        : word)
                .filter(word -> !NEUTRAL.contains(word))
                .collect(Collectors.joining("_"))
                .toLowerCase(Locale.ROOT);
    }

    /** Whether the names of an edge table's two columns suggest two kinds of vertex, whose ids are not kept apart. */
    boolean nameDifferentThings(Table table) {
        Column from = table.header().column(Role.SOURCE);
        Column to = table.header().column(Role.TARGET);
        return from != null
                && to != null
                && !options.usesIdSpaces()
                && !thing(from).isEmpty()
                && !thing(to).isEmpty()
                && !thing(from).contains(thing(to))
                && !thing(to).contains(thing(from));
    }

    /** Refuses a header such as Person.id,Tag.id without id spaces, unless the user named the columns. */
    void refuseIdsThatMayCollide(Table table) {
        Column from = table.header().column(Role.SOURCE);
        Column to = table.header().column(Role.TARGET);
        if (from == null || to == null || options.usesIdSpaces() || !options.src.isEmpty()) {
            return;
        }
        String fromLabel = Header.ldbcSpace(from);
        if (fromLabel != null && !fromLabel.equalsIgnoreCase(Header.ldbcSpace(to))) {
            throw new Refusal(table.name() + ": the same number may stand for different vertices in "
                    + Words.quote(from.name()) + " and " + Words.quote(to.name())
                    + ". If so pass --id-spaces; if not, name the columns with --src and --dst");
        }
    }
}
