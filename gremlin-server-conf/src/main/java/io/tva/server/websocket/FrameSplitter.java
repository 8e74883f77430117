package io.tva.server.websocket;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.List;

/**
 * Cuts large WebSocket frames into fragments, which RFC 6455 allows, before Netty decodes them. Netty would otherwise
 * drop the connection at a frame that is over the limit, and inflate a compressed frame whole, whatever size it has.
 */
final class FrameSplitter extends ByteToMessageDecoder {
    private static final int FINAL = 0x80;
    private static final int MASKED = 0x80;
    private static final int LENGTH_IN_TWO_BYTES = 126;
    private static final int LENGTH_IN_EIGHT_BYTES = 127;

    private final int fragmentSize;

    /** The bytes of the frame being cut that have not been passed on yet. */
    private long remaining;

    private int flagsAndOpcode;
    private int mask;

    FrameSplitter(int longestFrame) {
        // A multiple of four, so that every fragment can keep the frame's four-byte mask.
        fragmentSize = Math.max(4, Math.min(longestFrame, 16 * 1024) & ~3);
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (remaining == 0) {
            readHeader(in, out);
            return;
        }
        int size = (int) Math.min(remaining, fragmentSize);
        if (in.readableBytes() < size) {
            return;
        }
        remaining -= size;
        ByteBuf fragment = context.alloc().buffer(size + 8);
        fragment.writeByte(remaining == 0 ? flagsAndOpcode : flagsAndOpcode & ~FINAL);
        if (size < LENGTH_IN_TWO_BYTES) {
            fragment.writeByte(MASKED | size);
        } else {
            fragment.writeByte(MASKED | LENGTH_IN_TWO_BYTES).writeShort(size);
        }
        out.add(fragment.writeInt(mask).writeBytes(in, size));
        // Later fragments are continuations, whose opcode is zero.
        flagsAndOpcode &= FINAL;
    }

    /** Passes a small frame on whole, or starts to cut a large one. */
    private void readHeader(ByteBuf in, List<Object> out) {
        if (in.readableBytes() < 2) {
            return;
        }
        int start = in.readerIndex();
        int second = in.getUnsignedByte(start + 1);
        int shortLength = second & ~MASKED;
        int headerSize = shortLength == LENGTH_IN_EIGHT_BYTES ? 14 : shortLength == LENGTH_IN_TWO_BYTES ? 8 : 6;
        if (in.readableBytes() < headerSize) {
            return;
        }
        long length = shortLength == LENGTH_IN_EIGHT_BYTES
                ? in.getLong(start + 2)
                : shortLength == LENGTH_IN_TWO_BYTES ? in.getUnsignedShort(start + 2) : shortLength;
        if (length < 0 || (second & MASKED) == 0) {
            in.skipBytes(in.readableBytes());
            throw new CorruptedFrameException("A client's frame must be masked, and have a valid length");
        }
        if (length > fragmentSize) {
            flagsAndOpcode = in.getUnsignedByte(start);
            mask = in.getInt(start + headerSize - Integer.BYTES);
            remaining = length;
            in.skipBytes(headerSize);
        } else if (in.readableBytes() >= headerSize + length) {
            out.add(in.readRetainedSlice(headerSize + (int) length));
        }
    }
}
