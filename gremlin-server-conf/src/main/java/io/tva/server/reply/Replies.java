package io.tva.server.reply;

import io.netty.buffer.AbstractByteBufAllocator;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufOutputStream;
import io.netty.buffer.UnpooledHeapByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.tva.server.guard.Refused;
import io.tva.server.memory.Sizes;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.util.MessageSerializer;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.ser.AbstractGraphSONMessageSerializerV2;
import org.slf4j.LoggerFactory;

/** Serializes responses within a limit of size, and keeps clients that do not read from using up the server's memory. */
public final class Replies {
    private static final int FIRST_CAPACITY = 512;

    /** Only a few responses beyond this size are serialized at a time. */
    private static final int LARGE = 4 << 20;

    private static final String STOCK_FORMATS = AbstractGraphSONMessageSerializerV2.class.getPackageName();

    private final int longest;
    private final long mostUnread;
    private final Semaphore largeTurns = new Semaphore(2, true);

    /** The channels that have more to send than their clients take, each with the {@code nanoTime} since when. */
    private final Map<Channel, Long> behind = new ConcurrentHashMap<>();

    /** @param queryMemory a query's budget, of which one response may take half */
    public Replies(long queryMemory) {
        longest = (int) Math.min(queryMemory / 2, 1 << 30);
        mostUnread = Math.max(Runtime.getRuntime().maxMemory() / 4, 2L * longest);
    }

    /** Throws {@link Refused} if the response is too large, though a serializer may wrap that in its own exception. */
    public ByteBuf encode(MessageSerializer<?> format, ResponseMessage response) throws IOException {
        Allocator allocator = new Allocator();
        try {
            if (format instanceof AbstractGraphSONMessageSerializerV2 graphSon
                    && format.getClass().getPackageName().equals(STOCK_FORMATS)) {
                // The serializer's own method would first make the whole text, where no limit applies.
                ByteBuf bytes = allocator.buffer();
                graphSon.getMapper().writeValue((OutputStream) new ByteBufOutputStream(bytes), response);
                return bytes;
            }
            return format.serializeResponseAsBinary(response, allocator);
        } finally {
            if (allocator.hasTurn) {
                largeTurns.release();
            }
        }
    }

    /** Sends a message. If too much is then unread, this closes the connections that have left the most unread for longest. */
    public ChannelFuture send(Channel channel, Object message) {
        ChannelFuture sent = channel.writeAndFlush(message);
        if (!channel.isWritable()) {
            behind.putIfAbsent(channel, System.nanoTime());
            shedBacklog();
        }
        return sent;
    }

    /** To be called when a channel closes, or its writability changes. */
    public void review(Channel channel) {
        if (channel.isWritable() || !channel.isActive()) {
            behind.remove(channel);
        }
    }

    private synchronized void shedBacklog() {
        while (true) {
            long now = System.nanoTime();
            long total = 0;
            double worstBurden = 0;
            Channel worst = null;
            for (Map.Entry<Channel, Long> entry : new HashMap<>(behind).entrySet()) {
                // A closed channel reports the largest long.
                long unread = entry.getKey().bytesBeforeWritable();
                if (unread == 0 || unread == Long.MAX_VALUE) {
                    behind.remove(entry.getKey());
                    continue;
                }
                total += unread;
                double burden = (double) unread * Math.max(1, now - entry.getValue());
                if (burden > worstBurden) {
                    worstBurden = burden;
                    worst = entry.getKey();
                }
            }
            if (worst == null || total <= mostUnread) {
                return;
            }
            behind.remove(worst);
            LoggerFactory.getLogger(Replies.class)
                    .warn(
                            "Closed the connection of {}, which does not read its results: clients have left {} unread",
                            worst.remoteAddress(),
                            Sizes.format(total));
            var unused = worst.close();
        }
    }

    /** Makes the buffers of one response. They are on the heap, so a failure leaves nothing to release. */
    private final class Allocator extends AbstractByteBufAllocator {
        boolean hasTurn;

        @Override
        public ByteBuf buffer() {
            return newHeapBuffer(FIRST_CAPACITY, Integer.MAX_VALUE);
        }

        @Override
        protected ByteBuf newHeapBuffer(int capacity, int maxCapacity) {
            admit(capacity);
            return new UnpooledHeapByteBuf(this, capacity, maxCapacity) {
                @Override
                public ByteBuf capacity(int wanted) {
                    // Netty rounds the wanted size up, so it may pass the limit though the response will not.
                    admit(capacity() < longest && wanted - longest <= LARGE ? Math.min(wanted, longest) : wanted);
                    // Netty grows a large buffer in fixed steps, which takes quadratic time.
                    int grown = Math.min(Math.min(longest, maxCapacity), capacity() + capacity() / 2);
                    return super.capacity(wanted > capacity() ? Math.max(wanted, grown) : wanted);
                }
            };
        }

        private void admit(int capacity) {
            if (capacity > longest) {
                throw Refused.malformed(
                        "One response may take up to " + Sizes.format(longest) + ", which is half of the"
                                + " server's --query-memory. Ask for less with limit(), or stream the results over WebSocket"
                                + " without fold()");
            }
            if (capacity > LARGE && !hasTurn) {
                try {
                    largeTurns.acquire();
                    hasTurn = true;
                } catch (InterruptedException e) {
                    throw new TraversalInterruptedException();
                }
            }
        }

        @Override
        protected ByteBuf newDirectBuffer(int capacity, int maxCapacity) {
            return newHeapBuffer(capacity, maxCapacity);
        }

        @Override
        public boolean isDirectBufferPooled() {
            return false;
        }
    }
}
