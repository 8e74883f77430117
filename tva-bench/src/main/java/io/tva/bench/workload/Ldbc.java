package io.tva.bench.workload;

import static io.tva.bench.data.Snb.ID;
import static io.tva.bench.data.Snb.MESSAGE;
import static io.tva.bench.data.Snb.PERSON;
import static io.tva.engine.read.Direction.IN;
import static io.tva.engine.read.Direction.OUT;

import io.tva.bench.data.Snb;
import io.tva.bench.query.Query;
import io.tva.bench.query.Reader;
import io.tva.bench.query.Walk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.P;
import org.apache.tinkerpop.gremlin.process.traversal.dsl.graph.GraphTraversal;

/** T-LDBC: SNB Interactive's short reads as of a time. Only IS2 sorts, since there the order decides the rows. */
public final class Ldbc {
    private static final String CREATED = "creationDate";
    private static final String CREATOR = "hasCreator";
    private static final String REPLY = "replyOf";
    private static final String KNOWS = "knows";
    private static final int RECENT = 10;
    private static final List<String> PROFILE =
            List.of("firstName", "lastName", "birthday", "locationIP", "browserUsed", "gender", CREATED);
    private static final List<String> NAME = List.of(ID, "firstName", "lastName");
    private static final List<String> TEXT = List.of(ID, "content", CREATED);
    private static final List<String> FORUM = List.of(ID, "title");
    private static final List<String> ONLY_ID = List.of(ID);

    private static final Query IS1 = new Query(
            "IS1 profile",
            1,
            PERSON,
            w -> w.all(read(w.child(), PROFILE), w.child().out("isLocatedIn").values(ID)),
            """
            SELECT firstName, lastName, birthday, locationIP, browserUsed, gender, creationDate, c.ldbcId
            FROM @Person p JOIN @isLocatedIn l ON l.src = p.vid JOIN @Place c ON c.vid = l.dst WHERE p.vid = :id LIMIT 1""",
            (reader, person, answer) -> {
                reader.values(person, PROFILE, answer);
                follow(reader, person, "isLocatedIn", ONLY_ID, answer);
            });

    private static final Query IS2 = new Query(
            "IS2 recent messages",
            1,
            PERSON,
            w -> w.in(CREATOR)
                    .then(t ->
                            t.order().by(CREATED, Order.desc).by(ID, Order.desc).limit(RECENT))
                    .row(
                            read(w.child(), TEXT),
                            toPost(w.child())
                                    .all(w.child().values(ID), read(w.child().out(CREATOR), NAME))),
            """
            WITH RECURSIVE recent AS (
              SELECT m.vid, m.ldbcId, m.content, m.creationDate FROM @hasCreator c JOIN @Message m ON m.vid = c.src
              WHERE c.dst = :id ORDER BY m.creationDate DESC, m.ldbcId DESC LIMIT 10),
            chain AS (
              SELECT ldbcId, content, creationDate, vid AS reached FROM recent
              UNION ALL SELECT ldbcId, content, creationDate, r.dst FROM chain JOIN @replyOf r ON r.src = chain.reached)
            SELECT chain.ldbcId, chain.content, chain.creationDate, post.ldbcId, p.ldbcId, p.firstName, p.lastName
            FROM chain JOIN @Message post ON post.vid = chain.reached JOIN @hasCreator c ON c.src = post.vid
            JOIN @Person p ON p.vid = c.dst WHERE post.isPost = 1""",
            Ldbc::recentMessages);

    private static final Query IS3 = new Query(
            "IS3 friends",
            1,
            PERSON,
            w -> w.outE(KNOWS)
                    .row(w.child().then(t -> t.values(CREATED)), read(w.child().then(GraphTraversal::inV), NAME)),
            "SELECT k.creationDate, p.ldbcId, firstName, lastName FROM @knows k JOIN @Person p ON p.vid = k.dst WHERE k.src = :id",
            (reader, person, answer) -> reader.edges(
                    person, OUT, KNOWS, CREATED, reader.from(), reader.to(), (friend, start, end, since) -> {
                        answer.accept(Objects.requireNonNull(since));
                        reader.values(friend, NAME, answer);
                    }));

    private static final Query IS4 = new Query(
            "IS4 content",
            1,
            MESSAGE,
            w -> read(w, TEXT),
            "SELECT ldbcId, content, creationDate FROM @Message m WHERE vid = :id LIMIT 1",
            (reader, message, answer) -> reader.values(message, TEXT, answer));

    private static final Query IS5 = new Query(
            "IS5 creator",
            1,
            MESSAGE,
            w -> read(w.out(CREATOR), NAME),
            "SELECT ldbcId, firstName, lastName FROM @hasCreator c JOIN @Person p ON p.vid = c.dst WHERE c.src = :id LIMIT 1",
            (reader, message, answer) -> follow(reader, message, CREATOR, NAME, answer));

    private static final Query IS6 = new Query(
            "IS6 forum",
            1,
            MESSAGE,
            w -> toPost(w)
                    .in("containerOf")
                    .all(read(w.child(), FORUM), read(w.child().out("hasModerator"), NAME)),
            """
            WITH RECURSIVE chain AS (
              SELECT CAST(:id AS INTEGER) AS reached
              UNION ALL SELECT r.dst FROM chain JOIN @replyOf r ON r.src = chain.reached)
            SELECT f.ldbcId, title, p.ldbcId, firstName, lastName
            FROM chain JOIN @containerOf c ON c.dst = chain.reached JOIN @Forum f ON f.vid = c.src
            JOIN @hasModerator m ON m.src = f.vid JOIN @Person p ON p.vid = m.dst LIMIT 1""",
            (reader, message, answer) -> reader.neighbours(post(reader, message), IN, "containerOf", forum -> {
                reader.values(forum, FORUM, answer);
                follow(reader, forum, "hasModerator", NAME, answer);
            }));

    private static final Query IS7 = new Query(
            "IS7 replies",
            1,
            MESSAGE,
            w -> w.then(t -> t.as("message"))
                    .out(CREATOR)
                    .then(t -> t.as("author").select("message"))
                    .in(REPLY)
                    .row(
                            read(w.child(), TEXT),
                            w.child()
                                    .out(CREATOR)
                                    .all(
                                            read(w.child(), NAME),
                                            w.child()
                                                    .out(KNOWS)
                                                    .then(t -> t.where(P.eq("author")))
                                                    .count())),
            """
            SELECT m.ldbcId, content, m.creationDate, p.ldbcId, firstName, lastName,
              (SELECT COUNT(*) FROM @knows k WHERE k.src = c.dst AND k.dst = author.dst)
            FROM @replyOf r JOIN @Message m ON m.vid = r.src JOIN @hasCreator c ON c.src = r.src JOIN @Person p ON p.vid = c.dst
            JOIN @hasCreator author ON author.src = r.dst WHERE r.dst = :id""",
            Ldbc::replies);

    private Ldbc() {}

    public static Workload of(Path folder, int copies, int updates, int snapshots) {
        return Workload.of(
                "T-LDBC",
                Snb.generate(folder, copies, updates, Workload.SEED),
                List.of(IS1, IS2, IS3, IS4, IS5, IS6, IS7),
                snapshots);
    }

    private static Walk read(Walk walk, List<String> keys) {
        return walk.values(keys.toArray(String[]::new));
    }

    private static Walk toPost(Walk walk) {
        return walk.repeatUntil(
                walk.child().has("isPost", P.eq(1)), walk.child().out(REPLY));
    }

    private static void recentMessages(Reader reader, int person, Consumer<Object> answer) {
        record Message(int vertex, long created, long id) {}
        List<Message> messages = new ArrayList<>();
        reader.neighbours(
                person,
                IN,
                CREATOR,
                vertex ->
                        messages.add(new Message(vertex, number(reader, vertex, CREATED), number(reader, vertex, ID))));
        messages.sort(Comparator.comparingLong(Message::created)
                .thenComparingLong(Message::id)
                .reversed());
        for (Message message : messages.subList(0, Math.min(RECENT, messages.size()))) {
            reader.values(message.vertex, TEXT, answer);
            int post = post(reader, message.vertex);
            reader.values(post, ONLY_ID, answer);
            follow(reader, post, CREATOR, NAME, answer);
        }
    }

    private static void replies(Reader reader, int message, Consumer<Object> answer) {
        reader.neighbours(message, IN, REPLY, reply -> {
            int author = only(reader, message, CREATOR);
            int replier = only(reader, reply, CREATOR);
            long[] knows = {0};
            reader.neighbours(replier, OUT, KNOWS, friend -> knows[0] += friend == author ? 1 : 0);
            reader.values(reply, TEXT, answer);
            reader.values(replier, NAME, answer);
            answer.accept(knows[0]);
        });
    }

    private static int post(Reader reader, int message) {
        int parent = only(reader, message, REPLY);
        return parent == Reader.NONE ? message : post(reader, parent);
    }

    private static int only(Reader reader, int vertex, String label) {
        int[] found = {Reader.NONE};
        reader.neighbours(vertex, OUT, label, neighbour -> found[0] = neighbour);
        return found[0];
    }

    private static void follow(Reader reader, int vertex, String label, List<String> keys, Consumer<Object> answer) {
        reader.neighbours(vertex, OUT, label, neighbour -> reader.values(neighbour, keys, answer));
    }

    private static long number(Reader reader, int vertex, String key) {
        return (Long) Objects.requireNonNull(reader.value(vertex, key));
    }
}
