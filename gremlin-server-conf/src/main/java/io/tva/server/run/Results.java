package io.tva.server.run;

import io.tva.server.guard.Refused;
import io.tva.server.memory.MemoryWatch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.process.remote.traversal.DefaultRemoteTraverser;
import org.apache.tinkerpop.gremlin.process.traversal.util.TraversalInterruptedException;
import org.apache.tinkerpop.gremlin.server.handler.Frame;
import org.apache.tinkerpop.gremlin.structure.util.reference.ReferenceFactory;
import org.apache.tinkerpop.gremlin.util.Tokens;
import org.apache.tinkerpop.gremlin.util.message.ResponseMessage;
import org.apache.tinkerpop.gremlin.util.message.ResponseStatusCode;
import org.jspecify.annotations.Nullable;

/** Sends a request's results in batches. */
final class Results {
    private Results() {}

    /** Returns the last batch unsent, because it reports success and so has to wait for the commit. */
    static Frame sendAllButLast(Job job, Iterator<?> results, MemoryWatch.Account memory, Workers workers)
            throws InterruptedException {
        Request request = job.request;
        memory.runs(results);
        while (true) {
            List<@Nullable Object> batch = new ArrayList<>();
            memory.gathers(batch);
            while (batch.size() < request.batchSize() && results.hasNext()) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new TraversalInterruptedException();
                }
                Object result = results.next();
                batch.add(request.referencesOnly() ? withoutProperties(result) : result);
            }
            ResponseMessage.Builder response = ResponseMessage.build(request.id());
            workers.awaitRoom(job);
            if (!results.hasNext()) {
                response.statusAttributes(Map.of(Tokens.ARGS_HOST, job.connection.address()));
                return encode(
                        job, batch.isEmpty() ? response.code(ResponseStatusCode.NO_CONTENT) : response.result(batch));
            }
            job.sendPart(encode(
                    job, response.code(ResponseStatusCode.PARTIAL_CONTENT).result(batch)));
        }
    }

    private static @Nullable Object withoutProperties(@Nullable Object result) {
        return result instanceof DefaultRemoteTraverser<?> traverser
                ? new DefaultRemoteTraverser<Object>(ReferenceFactory.detach(traverser.get()), traverser.bulk())
                : ReferenceFactory.detach(result);
    }

    private static Frame encode(Job job, ResponseMessage.Builder response) {
        try {
            return job.connection.encode(response.create());
        } catch (IOException | RuntimeException e) {
            Refused tooLarge = ExceptionUtils.throwableOfType(e, Refused.class);
            if (tooLarge != null) {
                job.stopForMemory(String.valueOf(tooLarge.getMessage()));
                throw tooLarge;
            }
            throw new Refused(
                    ResponseStatusCode.SERVER_ERROR_SERIALIZATION,
                    "Error during serialization: " + ExceptionUtils.getRootCauseMessage(e));
        }
    }
}
