package io.tva.server.websocket;

import static java.util.Objects.requireNonNull;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.Attribute;
import io.tva.server.run.Chores;
import java.util.Base64;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import org.apache.tinkerpop.gremlin.server.AbstractChannelizer;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticatedUser;
import org.apache.tinkerpop.gremlin.server.auth.AuthenticationException;
import org.apache.tinkerpop.gremlin.server.auth.Authenticator;
import org.apache.tinkerpop.gremlin.server.handler.StateKey;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.RequestMessage;
import org.jspecify.annotations.Nullable;

/**
 * Checks a password on another thread, before the stock handler sees it, and gives that handler the outcome. It would
 * run bcrypt on the network's thread, so that a client who tries passwords would hold up all the others.
 */
final class SlowLogins extends ChannelInboundHandlerAdapter {
    private boolean isChecking;

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        Attribute<Authenticator.SaslNegotiator> slot = context.channel().attr(StateKey.NEGOTIATOR);
        Authenticator.SaslNegotiator negotiator = slot.get();
        if (negotiator == null
                || !(message instanceof RequestMessage request)
                || !Tokens.OPS_AUTHENTICATION.equals(request.getOp())
                || !(request.getArgs().get(Tokens.ARGS_SASL) instanceof String answer)
                || context.pipeline().get(AbstractChannelizer.PIPELINE_AUTHENTICATOR) == null) {
            context.fireChannelRead(message);
            return;
        }
        // A driver answers one challenge at a time, so a second answer is for the request that is being checked.
        if (isChecking) {
            return;
        }
        isChecking = true;
        Consumer<Outcome> resume = outcome -> context.executor().execute(() -> {
            isChecking = false;
            slot.set(outcome);
            context.fireChannelRead(request);
            slot.set(negotiator);
        });
        try {
            Chores.LOGINS.execute(() -> resume.accept(Outcome.of(negotiator, answer)));
        } catch (RejectedExecutionException e) {
            resume.accept(
                    new Outcome(null, new AuthenticationException("Too many logins are waiting; try again later")));
        }
    }

    /** A negotiator whose next step has been taken already. */
    private static final class Outcome implements Authenticator.SaslNegotiator {

        private final byte @Nullable [] challenge;
        private @Nullable AuthenticatedUser user;
        private final @Nullable AuthenticationException failure;

        Outcome(byte @Nullable [] challenge, @Nullable AuthenticationException failure) {

            this.challenge = challenge;
            this.failure = failure;
        }

        static Outcome of(Authenticator.SaslNegotiator negotiator, String answer) {
            try {
                byte[] challenge =
                        negotiator.evaluateResponse(Base64.getDecoder().decode(answer));
                Outcome outcome = new Outcome(challenge, null);
                // The stock negotiator checks the password only when it is asked for the user.
                outcome.user = negotiator.isComplete() ? negotiator.getAuthenticatedUser() : null;
                return outcome;
            } catch (AuthenticationException e) {
                return new Outcome(null, e);
            } catch (RuntimeException e) {
                return new Outcome(null, new AuthenticationException("The login cannot be read", e));
            }
        }

        @Override
        public byte @Nullable [] evaluateResponse(byte[] answer) throws AuthenticationException {
            if (failure != null) {
                throw failure;
            }
            return challenge;
        }

        @Override
        public boolean isComplete() {
            return user != null;
        }

        @Override
        public AuthenticatedUser getAuthenticatedUser() {
            return requireNonNull(user);
        }
    }
}
