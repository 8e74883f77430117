package io.tva.server;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.tva.engine.error.ConflictException;
import io.tva.gremlin.structure.TransactionConflictException;
import java.util.Collection;
import java.util.List;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatus;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;

/**
 * Gives a conflict the status that tells a client to try again, and one name by every route. A marker on the exception
 * would not do, since for a script the server reports only the root cause.
 */
final class RetryableConflicts extends ChannelOutboundHandlerAdapter {
    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) throws Exception {
        super.write(
                context,
                message instanceof ResponseMessage response && isConflict(response.getStatus())
                        ? retryable(response)
                        : message,
                promise);
    }

    private static boolean isConflict(ResponseStatus status) {
        return status.getAttributes().get(Tokens.STATUS_ATTRIBUTE_EXCEPTIONS) instanceof Collection<?> chain
                && chain.contains(ConflictException.class.getName());
    }

    private static ResponseMessage retryable(ResponseMessage response) {
        return ResponseMessage.build(response.getRequestId())
                .code(ResponseStatusCode.SERVER_ERROR_TEMPORARY)
                .statusMessage(response.getStatus().getMessage())
                .statusAttribute(
                        Tokens.STATUS_ATTRIBUTE_EXCEPTIONS, List.of(TransactionConflictException.class.getName()))
                .create();
    }
}
