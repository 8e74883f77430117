package io.tva.engine.memory;

import io.tva.engine.read.Elements;
import org.jspecify.annotations.Nullable;

/** The versions of one id, over all its lives. */
final class IdCursor extends VersionCursor {
    private final int firstLife;

    /** Null if the id has had at most one life. */
    private final IdIndex.@Nullable Lives lives;

    private final int limit;
    private int position;

    IdCursor(ElementTable table, int snapshot, Object id, long from, long to) {
        super(table, snapshot, from, to);
        firstLife = table.ids.first(id);
        lives = firstLife == Elements.NONE ? null : table.ids.lives(firstLife);
        if (lives != null) {
            position = Math.max(0, lives.countBelow(table.createdUpTo(this.from)) - 1);
            limit = lives.countBelow(table.createdUpTo(this.to - 1));
        } else {
            limit = firstLife != Elements.NONE && table.created.get(firstLife) < this.to ? 1 : 0;
        }
    }

    @Override
    public boolean next() {
        if (nextVersion()) {
            return true;
        }
        while (position < limit) {
            int life = lives == null ? firstLife : lives.handle(position);
            position++;
            if (table.dropped.get(life) > from) {
                enter(life);
                return true;
            }
        }
        handle = Elements.NONE;
        return false;
    }
}
