package io.tva.server.guard;

import java.util.UUID;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;

/** The reason why a request will not run, or will not finish, with the status that the client gets. */
public final class Refused extends RuntimeException {
    private final ResponseStatusCode code;

    public Refused(ResponseStatusCode code, String reason) {
        super(reason, null, false, false);
        this.code = code;
    }

    static Refused forbidden(String what) {
        return new Refused(
                ResponseStatusCode.FORBIDDEN,
                "This server refuses " + what + ": a client may not run code on it, or name its files or classes");
    }

    public static Refused malformed(String reason) {
        return new Refused(ResponseStatusCode.REQUEST_ERROR_MALFORMED_REQUEST, reason);
    }

    public static Refused invalid(String reason) {
        return new Refused(ResponseStatusCode.REQUEST_ERROR_INVALID_REQUEST_ARGUMENTS, reason);
    }

    /** The reason why a request could not be decoded. */
    public static Refused unreadable(Throwable failure) {
        Throwable cause = ExceptionUtils.getRootCause(failure);
        if (cause instanceof Refused refused) {
            return refused;
        }
        return cause instanceof StackOverflowError
                        || String.valueOf(cause.getMessage()).contains("nesting depth")
                ? Nesting.tooDeep()
                : malformed("The request cannot be read: " + cause);
    }

    public ResponseMessage response(UUID requestId) {
        return ResponseMessage.build(requestId)
                .code(code)
                .statusMessage(getMessage())
                .create();
    }
}
