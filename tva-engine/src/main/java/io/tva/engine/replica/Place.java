package io.tva.engine.replica;

/**
 * How far a store has come in its topic. It shows that nothing was missed, even after retention has emptied the topic.
 *
 * @param offset the store has every entry before this offset; 0 if it has never met the topic
 * @param position the store's {@link LogPoint#next} at that offset
 */
public record Place(long offset, long position) {
    static final Place NOWHERE = new Place(0, 0);
}
