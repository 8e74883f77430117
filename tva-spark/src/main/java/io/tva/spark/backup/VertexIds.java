package io.tva.spark.backup;

import io.tva.engine.columnar.BlockEntry;
import io.tva.engine.columnar.ValueColumn;
import io.tva.engine.correction.Revision;
import io.tva.engine.read.ElementKind;
import io.tva.engine.value.MalformedDataException;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Finds the ids of some vertices by their refs, wherever in a backup each of them was created. */
final class VertexIds extends Replay {
    private final IntSet wanted;
    private final Int2ObjectMap<Object> ids = new Int2ObjectOpenHashMap<>();

    VertexIds(Backup backup, Question question, IntSet wanted) throws IOException {
        super(backup);
        this.wanted = wanted;
        int[] refs = wanted.intStream().sorted().toArray();
        int next = (int) Arrays.stream(refs).filter(ref -> ref < 0).count();
        if (next > 0) {
            playLedger(question.scope().known());
        }
        for (BlockEntry block : backup.contents.blocksOf(ElementKind.VERTEX)) {
            int limit = block.first() + block.count();
            if (next < refs.length && refs[next] < limit) {
                ValueColumn column = backup.blocks().elements(block).ids();
                for (; next < refs.length && refs[next] < limit; next++) {
                    ids.put(refs[next], column.get(refs[next] - block.first()));
                }
            }
        }
        if (ids.size() < refs.length) {
            playLog(question.edition(), question.scope().known());
        }
    }

    Object of(int ref) {
        Object id = ids.get(ref);
        if (id == null) {
            throw new MalformedDataException("an edge joins the vertex " + ref + ", which does not exist");
        }
        return id;
    }

    @Override
    void corrected(int version, List<Revision> revisions) {
        for (Revision revision : revisions) {
            if (revision instanceof Revision.Ghost ghost) {
                found(ghost.kind(), ghost.ref(), ghost.id());
            }
        }
    }

    @Override
    void created(Creation creation) {
        found(creation.kind(), creation.handle(), creation.id());
    }

    private void found(ElementKind kind, int ref, Object id) {
        if (kind == ElementKind.VERTEX && wanted.contains(ref)) {
            ids.put(ref, id);
        }
    }
}
