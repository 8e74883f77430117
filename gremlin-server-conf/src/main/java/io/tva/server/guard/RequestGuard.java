package io.tva.server.guard;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.util.Map;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;

/** The last stop before a request runs, in a session or not. It passes on only what it has understood. */
public final class RequestGuard extends SimpleChannelInboundHandler<RequestMessage> {
    private static final Map<String, Class<?>> ARGUMENT_TYPES = Map.of(
            Tokens.ARGS_BINDINGS, Map.class,
            Tokens.ARGS_ALIASES, Map.class,
            Tokens.ARGS_EVAL_TIMEOUT, Number.class,
            Tokens.ARGS_BATCH_SIZE, Integer.class,
            Tokens.ARGS_MATERIALIZE_PROPERTIES, String.class);

    @Override
    protected void channelRead0(ChannelHandlerContext context, RequestMessage request) {
        RequestMessage checked;
        try {
            checked = check(request);
        } catch (RuntimeException e) {
            Refused refused = e instanceof Refused known ? known : Refused.malformed("The request is malformed: " + e);
            var unused = context.writeAndFlush(refused.response(request.getRequestId()));
            return;
        }
        context.fireChannelRead(checked);
    }

    private static RequestMessage check(RequestMessage request) {
        Map<String, Object> arguments = request.getArgs();
        // The server gives no answer at all to some of these when they are ill-typed.
        ARGUMENT_TYPES.forEach((name, type) -> {
            if (arguments.containsKey(name) && !type.isInstance(arguments.get(name))) {
                throw Refused.malformed("The request's " + name + " must be of type " + type.getSimpleName());
            }
        });
        String operation = request.getOp();
        Object gremlin = arguments.get(Tokens.ARGS_GREMLIN);
        if (operation.equals(Tokens.OPS_BYTECODE) && gremlin instanceof Bytecode) {
            BytecodeCheck.check(gremlin);
            return request;
        }
        if (operation.equals(Tokens.OPS_EVAL) && gremlin instanceof String script) {
            Map<?, ?> bindings = (Map<?, ?>) arguments.getOrDefault(Tokens.ARGS_BINDINGS, Map.of());
            BytecodeCheck.check(bindings);
            ScriptCheck.check(script, bindings);
            // Some drivers ask for Groovy unless told otherwise, so the language is replaced and not refused.
            return RequestMessage.from(request)
                    .addArg(Tokens.ARGS_LANGUAGE, "gremlin-lang")
                    .create();
        }
        if (operation.equals(Tokens.OPS_CLOSE)) {
            return request;
        }
        throw Refused.malformed("Expected eval with a script, bytecode with bytecode, or close, but got " + operation);
    }
}
