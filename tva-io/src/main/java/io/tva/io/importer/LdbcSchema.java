package io.tva.io.importer;

import io.tva.engine.read.ElementKind;
import io.tva.io.report.Words;
import io.tva.io.value.BadValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The edges that LDBC SNB data keeps outside its edge tables, and the layout of its update streams. An edge that comes
 * with a vertex gets no time of its own, and so lasts while both its vertices do.
 */
final class LdbcSchema {
    /**
     * A foreign key.
     *
     * @param reversed whether its edge runs towards the vertex that holds the key
     */
    private record Link(String edge, String target, boolean reversed) {
        Link(String edge, String target) {
            this(edge, target, false);
        }
    }

    private static final Link LOCATION = new Link("isLocatedIn", "Place");

    /**
     * The foreign keys by column name, in lower case and without dots. Newer LDBC generators use the second name of
     * each.
     */
    private static final Map<String, Link> LINKS = new HashMap<>();

    static {
        link(new Link("hasCreator", "Person"), "creator", "creatorpersonid");
        link(new Link("hasModerator", "Person"), "moderator", "moderatorpersonid");
        link(new Link("containerOf", "Forum", true), "forumid", "containerforumid");
        link(new Link("replyOf", "Post"), "replyofpost", "parentpostid");
        link(new Link("replyOf", "Comment"), "replyofcomment", "parentcommentid");
        link(new Link("isPartOf", "Place"), "ispartof", "partofplaceid");
        link(new Link("hasType", "TagClass"), "hastype", "typetagclassid");
        link(new Link("isSubclassOf", "TagClass"), "issubclassof", "subclassoftagclassid");
        link(LOCATION, "place", "locationplaceid");
        link(LOCATION, "city", "locationcityid");
        link(LOCATION, "country", "locationcountryid");
    }

    /** Lists in the streams, of ids or of pairs of an id and a year, with semicolons between the items. */
    private static final Map<String, Link> LISTS = Map.of(
            "tags", new Link("hasTag", "Tag"),
            "interests", new Link("hasInterest", "Tag"),
            "classYear", new Link("studyAt", "Organisation"),
            "workFrom", new Link("workAt", "Organisation"));

    /**
     * The index of the cell that holds an update's kind, numbered from 1. Before it are the update's time and its
     * dependency's.
     */
    private static final int KIND = 2;

    private record Insert(String label, List<String> fields) {
        Insert(String label, String fields) {
            this(label, List.of(("- - - " + fields).split(" ")));
        }
    }

    private static final List<Insert> INSERTS = List.of(
            new Insert(
                    "Person",
                    "id firstName lastName gender birthday creationDate locationIP browserUsed city"
                            + " language email interests classYear workFrom"),
            new Insert("likes", "Person.id Post.id creationDate"),
            new Insert("likes", "Person.id Comment.id creationDate"),
            new Insert("Forum", "id title:text creationDate moderator tags"),
            new Insert("hasMember", "Forum.id Person.id creationDate"),
            new Insert(
                    "Post",
                    "id imageFile creationDate locationIP browserUsed language content:text length creator"
                            + " Forum.id country tags"),
            new Insert(
                    "Comment",
                    "id creationDate locationIP browserUsed content:text length creator country"
                            + " replyOfPost replyOfComment tags"),
            new Insert("knows", "Person1.id Person2.id creationDate"));

    private LdbcSchema() {}

    private static void link(Link link, String name, String laterName) {
        LINKS.put(name, link);
        LINKS.put(laterName, link);
    }

    /**
     * Turns a vertex table's foreign keys into edge tables. It renames those columns in {@code names} so that they do
     * not become properties.
     */
    static List<Projection> takeForeignKeys(String label, List<String> names) {
        int id = names.stream().map(Column::fold).toList().indexOf("id");
        List<Projection> edges = new ArrayList<>();
        for (int i = 0; id >= 0 && i < names.size(); i++) {
            Link link = LINKS.get(Column.fold(names.get(i)).replace(".", ""));
            if (link != null) {
                edges.add(edges(label, id, link, i, null));
                names.set(i, "-");
            }
        }
        return edges;
    }

    private static Projection edges(String label, int idColumn, Link link, int column, @Nullable String property) {
        List<String> names = new ArrayList<>(List.of(label + ".id", link.target() + ".id"));
        if (link.reversed()) {
            Collections.reverse(names);
        }
        if (property != null) {
            names.add(property);
        }
        return new Projection(ElementKind.EDGE, link.edge(), names, cells -> {
            List<List<String>> rows = new ArrayList<>();
            // A row that is too short is reported when it is read as a vertex. Update streams write -1 for a missing
            // key.
            String cell = Math.max(column, idColumn) < cells.size() ? cells.get(column) : "";
            for (String item : Column.items(cell.equals("-1") ? "" : cell)) {
                List<String> row = new ArrayList<>(List.of(item.split(",", -1)));
                row.add(link.reversed() ? 1 : 0, cells.get(idColumn));
                rows.add(row);
            }
            return rows;
        });
    }

    /** The tables that an update stream holds. */
    static List<Projection> inUpdateStream() {
        List<Projection> tables = new ArrayList<>();
        for (Insert insert : INSERTS) {
            List<String> names = new ArrayList<>(insert.fields());
            boolean isVertex = names.contains("id");
            List<Projection> parts = takeForeignKeys(insert.label(), names);
            for (int i = 0; i < names.size(); i++) {
                Link link = LISTS.get(names.get(i));
                if (link != null) {
                    String property = link.target().equals("Tag") ? null : names.get(i);
                    parts.add(edges(insert.label(), names.indexOf("id"), link, i, property));
                    names.set(i, "-");
                }
            }
            parts.add(
                    0,
                    new Projection(
                            isVertex ? ElementKind.VERTEX : ElementKind.EDGE,
                            insert.label(),
                            names,
                            cells -> List.of(cells)));
            parts.forEach(part -> tables.add(new Projection(
                    part.kind(),
                    part.label(),
                    part.names(),
                    cells -> insertOf(cells).equals(insert) ? part.rows().apply(cells) : List.of())));
        }
        return tables;
    }

    private static Insert insertOf(List<String> cells) {
        String kind = cells.size() > KIND ? cells.get(KIND) : "";
        int index = kind.length() == 1 ? kind.charAt(0) - '1' : -1;
        if (index < 0 || index >= INSERTS.size()) {
            throw new BadValue(
                    "the third cell of an update is its kind, 1 to " + INSERTS.size() + ", not " + Words.quote(kind));
        }
        return INSERTS.get(index);
    }
}
