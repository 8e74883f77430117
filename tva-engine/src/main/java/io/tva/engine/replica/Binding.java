package io.tva.engine.replica;

import io.tva.engine.disk.FileHeader;
import io.tva.engine.disk.SmallFile;
import io.tva.engine.error.NotWriterException;
import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.persist.StoreDirectory;
import io.tva.engine.tx.Gate;
import io.tva.engine.value.ByteReader;
import io.tva.engine.value.ByteWriter;
import io.tva.engine.value.Limits;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * {@code replication.tva}, which ties a directory to a topic. Backups leave it out. It is a {@link SmallFile} of kind "REPL":
 *
 * <pre>
 * topic | term: long | earlier term: long | offset | position
 * </pre>
 *
 * @param term the random number with which this directory last tried to become the writer, or 0
 * @param earlierTerm the term that it held before, which still counts if that try never reached the topic, or 0
 */
public record Binding(String topic, long term, long earlierTerm, Place place) {
    static final String NAME = "replication.tva";
    private static final String KIND = "REPL";

    /** Null if the directory has never replicated. */
    public static @Nullable Binding read(StoreDirectory store) throws IOException {
        if (!store.disk().list(store.path()).contains(NAME)) {
            return null;
        }
        ByteReader in = SmallFile.read(
                        store.disk(), store.path().resolve(NAME), KIND, StoreDamagedException.Remedy.RECOVER)
                .body();
        return new Binding(
                in.readString(), in.readLong(), in.readLong(), new Place(in.readUnsigned(), in.readUnsigned()));
    }

    /** For a directory that was opened without its topic. A write would part it from the other copies. */
    public Gate withoutTopic() {
        return () -> new NotWriterException(describeWithoutTopic() + ". Write through its running server. To make it a"
                + " store of its own, delete " + NAME + " from its directory");
    }

    public String describeWithoutTopic() {
        return "This store replicates through the topic '" + topic
                + "', and was opened without it, so it takes no writes" + " and gets no updates";
    }

    boolean holds(long writersTerm) {
        return writersTerm == term || writersTerm == earlierTerm;
    }

    Binding at(Place reached) {
        return new Binding(topic, term, earlierTerm, reached);
    }

    void write(StoreDirectory store) throws IOException {
        ByteWriter out = new ByteWriter("A store's topic", Limits.VALUE_BYTES);
        out.writeString(topic);
        out.writeLong(term);
        out.writeLong(earlierTerm);
        out.writeUnsigned(place.offset());
        out.writeUnsigned(place.position());
        SmallFile.write(store.disk(), store.path().resolve(NAME), KIND, FileHeader.FORMAT, out);
    }
}
