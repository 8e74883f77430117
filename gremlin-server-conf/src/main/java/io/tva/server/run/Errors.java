package io.tva.server.run;

import io.tva.engine.error.ConflictException;
import io.tva.engine.error.NotWriterException;
import io.tva.engine.error.ReplicationException;
import io.tva.engine.error.StoreReadOnlyException;
import io.tva.gremlin.structure.TransactionConflictException;
import io.tva.gremlin.view.WriteDeniedException;
import io.tva.server.guard.Refused;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.script.ScriptException;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.groovy.jsr223.TimedInterruptTimeoutException;
import org.apache.tinkerpop.gremlin.process.traversal.Failure;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.structure.util.TemporaryException;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;

/** Turns a failure into a response, with the status that the stock Gremlin Server would give it. */
public final class Errors {
    static final String OUT_OF_MEMORY =
            "The request ran out of memory. Read or write less at once, or give the server more, as in JAVA_OPTS=-Xmx16g";

    private static final int LONGEST_MESSAGE = 10_000;

    private static final Pattern MAP_AS_ELEMENT = Pattern.compile(
            "Map\\w* cannot be cast to class \\S*\\.(Element|Vertex|Edge)\\b|Property or Element, not \\S*Map"
                    + "|takes? an? (element|vertex|edge)[^,']*, not the \\w*Map\\w* '");

    private Errors() {}

    /** Advice to add to the failure's message, or an empty string. */
    public static String advice(Throwable failure) {
        return MAP_AS_ELEMENT.matcher(String.valueOf(failure.getMessage())).find()
                ? "A step that needs a vertex or an edge was given a map, such as a row of commits() or changes()."
                        + " Read a map with select('version'), and filter it with where(select('version').is(8))"
                : "";
    }

    static ResponseMessage response(Request request, Throwable failure) {
        ResponseMessage.Builder response = ResponseMessage.build(request.id());
        for (Throwable cause : ExceptionUtils.getThrowableList(failure)) {
            if (cause instanceof Refused refused) {
                return refused.response(request.id());
            } else if (cause instanceof WriteDeniedException || cause instanceof NotWriterException) {
                return new Refused(ResponseStatusCode.FORBIDDEN, String.valueOf(cause.getMessage()))
                        .response(request.id());
            } else if (cause instanceof StoreReadOnlyException || cause instanceof ReplicationException) {
                return describe(response, ResponseStatusCode.SERVER_ERROR, cause);
            } else if (cause instanceof ConflictException) {
                return response.code(ResponseStatusCode.SERVER_ERROR_TEMPORARY)
                        .statusMessage(cause.getMessage())
                        .statusAttribute(
                                Tokens.STATUS_ATTRIBUTE_EXCEPTIONS,
                                List.of(TransactionConflictException.class.getName()))
                        .create();
            } else if (cause instanceof Failure failStep) {
                response.statusAttribute(Tokens.STATUS_ATTRIBUTE_FAIL_STEP_MESSAGE, report(failStep));
                return describe(response, ResponseStatusCode.SERVER_ERROR_FAIL_STEP, cause);
            } else if (cause instanceof TemporaryException) {
                return describe(response, ResponseStatusCode.SERVER_ERROR_TEMPORARY, cause);
            } else if (cause instanceof InterruptedException
                    || cause instanceof TraversalInterruptedException
                    || cause instanceof TimedInterruptTimeoutException) {
                return describe(response, ResponseStatusCode.SERVER_ERROR_TIMEOUT, cause);
            } else if (cause instanceof OutOfMemoryError && cause.equals(failure)) {
                return Refused.malformed(OUT_OF_MEMORY).response(request.id());
            } else if (cause instanceof StackOverflowError) {
                return Refused.malformed("The request has too many steps, or it or its result is nested too deeply")
                        .response(request.id());
            }
        }
        if (failure instanceof Evaluator.UntranslatableException) {
            return describe(response, ResponseStatusCode.SERVER_ERROR_SERIALIZATION, failure);
        }
        return request.gremlin() instanceof String || failure instanceof ScriptException
                ? describe(response, ResponseStatusCode.SERVER_ERROR_EVALUATION, reasonOf(failure))
                : describe(response, ResponseStatusCode.SERVER_ERROR, failure);
    }

    /** A script's failure comes in wrappers. TVA's own message says more than that of a library which it called. */
    private static Throwable reasonOf(Throwable failure) {
        for (Throwable cause : ExceptionUtils.getThrowableList(failure)) {
            StackTraceElement[] frames = cause.getStackTrace();
            if (frames.length > 0
                    && frames[0].getClassName().startsWith("io.tva.")
                    && cause.getMessage() != null
                    && !cause.getMessage().equals(String.valueOf(cause.getCause()))) {
                return cause;
            }
        }
        return ExceptionUtils.getRootCause(failure);
    }

    /** TinkerPop's report reads loops and side effects, and throws for some traversers. The client must still be answered. */
    private static String report(Failure failStep) {
        try {
            return failStep.format();
        } catch (RuntimeException e) {
            return failStep.getMessage();
        }
    }

    private static ResponseMessage describe(
            ResponseMessage.Builder response, ResponseStatusCode code, Throwable cause) {
        String advice = advice(cause);
        String message = advice.isEmpty() ? Objects.requireNonNullElse(cause.getMessage(), cause.toString()) : advice;
        return response.code(code)
                .statusMessage(StringUtils.abbreviateMiddle(message, " ... ", LONGEST_MESSAGE))
                .statusAttributeException(cause)
                .create();
    }
}
