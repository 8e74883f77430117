package io.tva.cli.demo;

import static io.tva.engine.read.ElementKind.EDGE;
import static io.tva.engine.read.ElementKind.VERTEX;
import static java.util.Objects.requireNonNull;

import io.tva.engine.read.Snapshot;
import io.tva.engine.time.Micros;
import io.tva.engine.tx.Batch;
import io.tva.engine.tx.Transaction;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** Half a year at a fictional bank, in which one customer's phone is taken over and her savings are moved on. */
public final class FraudCase {
    private final Batch batch;
    private Transaction change;

    private FraudCase(Batch batch) {
        this.batch = batch;
        this.change = batch.begin();
    }

    public static void writeTo(Batch batch) {
        FraudCase bank = new FraudCase(batch);
        bank.ordinaryLife();
        bank.takeover();
        bank.aftermath();
        bank.lateEvidence();
    }

    private void ordinaryLife() {
        customer("maren", "Maren", 12_000);
        phone("maren", "Bergen", "192.0.2.14");
        commit("01-06T09:15", "branch-desk", "new customer");
        customer("tomas", "Tomas", 3_100);
        phone("tomas", "Porto", "192.0.2.77");
        commit("01-09T13:40", "branch-desk", "new customer");
        account("bakery", 5_400);
        commit("01-13T10:05", "branch-desk", "new business account");
        transfer("t1", "maren-account", "bakery", 40);
        commit("01-24T08:30", "mobile-app", "payment");
        transfer("t2", "tomas-account", "maren-account", 250);
        commit("02-07T18:20", "mobile-app", "payment");
        account("quickpay", 60);
        account("northstar", 0);
        commit("02-25T23:48", "web-signup", "new accounts");
        transfer("t3", "quickpay", "bakery", 15);
        commit("03-02T11:10", "web-banking", "payment");
    }

    private void takeover() {
        move("maren-phone", "Valletta", "203.0.113.9");
        commit("03-14T02:07", "call-centre", "SIM replaced on request");
        set("maren-account", "dailyLimit", 10_000L);
        commit("03-14T02:19", "mobile-app", "limit raised with a code sent by SMS");
        transfer("t4", "maren-account", "quickpay", 9_500);
        commit("03-14T02:31", "mobile-app", "payment");
        move("maren-phone", "Bergen", "192.0.2.14");
        set("maren-account", "dailyLimit", 1_000L);
        commit("03-14T09:52", "branch-desk", "SIM and limit restored for the customer");
    }

    private void aftermath() {
        transfer("t5", "quickpay", "northstar", 9_200);
        commit("03-21T16:00", "web-banking", "payment");
        account("harbour", 0);
        account("goldleaf", 0);
        commit("04-03T21:12", "web-signup", "new accounts");
        transfer("t6", "northstar", "harbour", 6_000);
        commit("04-18T12:45", "web-banking", "payment");
        transfer("t7", "northstar", "goldleaf", 3_000);
        commit("05-09T07:26", "web-banking", "payment");
        change.drop(VERTEX, vertex("quickpay"));
        commit("05-20T22:03", "web-banking", "account closed by its holder");
        transfer("t8", "tomas-account", "bakery", 25);
        commit("06-11T08:05", "mobile-app", "payment");
    }

    /** Recorded last, about the night of the takeover. */
    private void lateEvidence() {
        change.effective(time("03-14T02:40"), time("03-14T09:52"));
        change.addEdge("sign-in", "signedIn", vertex("maren-phone"), vertex("northstar"));
        commit("fraud-team", "sign-in found in the carrier's log");
    }

    private void customer(String id, String name, long balance) {
        change.addVertex(id, "person");
        set(id, "name", name);
        account(id + "-account", balance);
        change.addEdge(id + "-owns", "owns", vertex(id), vertex(id + "-account"));
    }

    private void account(String id, long balance) {
        change.addVertex(id, "account");
        set(id, "balance", balance);
        set(id, "dailyLimit", id.endsWith("-account") ? 1_000L : 20_000L);
    }

    private void phone(String owner, String city, String ip) {
        change.addEdge(owner + "-uses", "uses", vertex(owner), change.addVertex(owner + "-phone", "phone"));
        move(owner + "-phone", city, ip);
    }

    private void move(String phone, String city, String ip) {
        set(phone, "city", city);
        set(phone, "ip", ip);
    }

    private void transfer(String id, String from, String to, long amount) {
        change.setProperty(EDGE, change.addEdge(id, "transfer", vertex(from), vertex(to)), "amount", amount);
        set(from, "balance", balance(from) - amount);
        set(to, "balance", balance(to) + amount);
    }

    private long balance(String account) {
        Snapshot now = change.present();
        return (Long) requireNonNull(
                now.vertices().property(vertex(account), now.names().find("balance"), now.version()));
    }

    private void set(String id, String key, Object value) {
        change.setProperty(VERTEX, vertex(id), key, value);
    }

    private int vertex(String id) {
        return change.find(VERTEX, id);
    }

    private static long time(String dayAndTime) {
        return Micros.of(Instant.parse("2025-" + dayAndTime + ":00Z"));
    }

    private void commit(String dayAndTime, String who, String why) {
        change.setCommitTime(time(dayAndTime));
        commit(who, why);
    }

    private void commit(String who, String why) {
        Map<String, String> info = new LinkedHashMap<>();
        info.put("who", who);
        info.put("why", why);
        change.setCommitInfo(info);

        change.commit();
        change = batch.begin();
    }
}
