package io.tva.server.run;

import io.tva.server.guard.Nesting;
import io.tva.server.guard.Refused;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.tinkerpop.gremlin.jsr223.GremlinScriptChecker;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.Operator;
import org.apache.tinkerpop.gremlin.process.traversal.Order;
import org.apache.tinkerpop.gremlin.process.traversal.Pop;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.op.session.SessionOpProcessor;
import org.apache.tinkerpop.gremlin.structure.Column;
import org.apache.tinkerpop.gremlin.structure.T;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.jspecify.annotations.Nullable;

/**
 * A request to run a script or bytecode, with its arguments checked and the server's defaults filled in.
 *
 * @param gremlin a {@code String} or {@link Bytecode}
 * @param timeoutMillis zero or less for no timeout
 * @param referencesOnly whether elements are sent without their properties
 * @param commitsItself whether the request is a transaction of its own, as every request outside a session is
 * @param readOnly whether the request itself, its login or the server forbids it to write
 */
record Request(
        RequestMessage message,
        Object gremlin,
        @Nullable String language,
        Map<String, String> aliases,
        Map<String, Object> bindings,
        long timeoutMillis,
        int batchSize,
        boolean referencesOnly,
        boolean commitsItself,
        boolean readOnly) {

    /** A script reads these as Gremlin's own constants, so a binding of such a name would be ignored. */
    private static final Set<String> RESERVED_NAMES = Stream.concat(
                    Stream.<Enum<?>[]>of(
                                    T.values(),
                                    Column.values(),
                                    Order.values(),
                                    Operator.values(),
                                    Scope.values(),
                                    Pop.values())
                            .flatMap(Arrays::stream)
                            .map(Enum::name),
                    Arrays.stream(T.values())
                            .map(T::getAccessor)
                            .flatMap(name -> Stream.of(name, name.toUpperCase(Locale.ROOT))))
            .collect(Collectors.toUnmodifiableSet());

    /** The timeout is needed before the script is parsed. TinkerPop's search for it finds only a literal. */
    private static final Pattern BOUND_TIMEOUT =
            Pattern.compile("\\.with\\(\\s*['\"]evaluationTimeout['\"]\\s*,\\s*(\\w+)\\s*\\)");

    static Request of(RequestMessage message, Settings settings, boolean mayWrite) {
        Object gremlin = message.getArgs().get(Tokens.ARGS_GREMLIN);
        boolean isScript = message.getOp().equals(Tokens.OPS_EVAL) && gremlin instanceof String;
        if (gremlin == null
                || !(isScript || (message.getOp().equals(Tokens.OPS_BYTECODE) && gremlin instanceof Bytecode))) {
            throw Refused.malformed(
                    "Expected eval with a script, bytecode with bytecode, or close, but got " + message.getOp());
        }
        Number timeout = argument(message, Tokens.ARGS_EVAL_TIMEOUT, Number.class);
        String materialize = argument(message, Tokens.ARGS_MATERIALIZE_PROPERTIES, String.class);
        Map<String, Object> bindings = map(message, Tokens.ARGS_BINDINGS, Object.class);
        if (gremlin instanceof String script) {
            Nesting.check(script);
            GremlinScriptChecker.Result options = GremlinScriptChecker.parse(script);
            timeout = options.getTimeout().isPresent() ? options.getTimeout().get() : timeout;
            if (!bindings.isEmpty() && script.contains(Tokens.ARGS_EVAL_TIMEOUT)) {
                Matcher bound = BOUND_TIMEOUT.matcher(script);
                timeout = bound.find() && bindings.get(bound.group(1)) instanceof Number millis ? millis : timeout;
            }
            materialize = options.getMaterializeProperties().orElse(materialize);
        }
        Number batchSize = argument(message, Tokens.ARGS_BATCH_SIZE, Number.class);
        if (batchSize != null && batchSize.intValue() < 1) {
            throw Refused.invalid("The request's batchSize must be at least 1");
        }
        for (String name : bindings.keySet()) {
            if (isScript && RESERVED_NAMES.contains(name)) {
                throw Refused.invalid("Gremlin reserves the name " + name + ", so give that binding another");
            }
        }
        return new Request(
                message,
                gremlin,
                argument(message, Tokens.ARGS_LANGUAGE, String.class),
                map(message, Tokens.ARGS_ALIASES, String.class),
                bindings,
                timeoutOf(timeout, settings.getEvaluationTimeout(), mayWrite),
                batchSize == null ? settings.resultIterationBatchSize : batchSize.intValue(),
                Tokens.MATERIALIZE_PROPERTIES_TOKENS.equals(materialize),
                !isInSession(message)
                        || Boolean.TRUE.equals(argument(message, Tokens.ARGS_MANAGE_TRANSACTION, Boolean.class)),
                !mayWrite || Boolean.TRUE.equals(argument(message, Requests.READ_ONLY, Boolean.class)));
    }

    /** A reader may shorten the server's timeout, but not lengthen it or turn it off. */
    private static long timeoutOf(@Nullable Number asked, long ofServer, boolean mayWrite) {
        long millis = asked == null ? ofServer : asked.longValue();
        return !mayWrite && ofServer > 0 && (millis <= 0 || millis > ofServer) ? ofServer : millis;
    }

    static boolean isInSession(RequestMessage message) {
        return SessionOpProcessor.OP_PROCESSOR_NAME.equals(message.getProcessor());
    }

    /** Some drivers send null for an argument that they have no value for, so null is the same as absent. */
    static <V> @Nullable V argument(RequestMessage message, String name, Class<V> type) {
        Object value = message.getArgs().get(name);
        if (value != null && !type.isInstance(value)) {
            throw Refused.malformed("The request's " + name + " must be of type " + type.getSimpleName());
        }
        return type.cast(value);
    }

    private static <V> Map<String, V> map(RequestMessage message, String name, Class<V> valueType) {
        Map<?, ?> given = argument(message, name, Map.class);
        if (given == null) {
            return Map.of();
        }
        Map<String, V> checked = new HashMap<>();
        given.forEach((key, value) -> {
            if (!(key instanceof String text) || text.isEmpty() || (value != null && !valueType.isInstance(value))) {
                throw Refused.invalid(
                        "The request's " + name + " must map names to values of type " + valueType.getSimpleName());
            }
            checked.put(text, valueType.cast(value));
        });
        return checked;
    }

    Request asOwnTransaction() {
        return new Request(
                message,
                gremlin,
                language,
                aliases,
                bindings,
                timeoutMillis,
                batchSize,
                referencesOnly,
                true,
                readOnly);
    }

    UUID id() {
        return message.getRequestId();
    }
}
