package io.tva.cli.console;

import io.netty.handler.ssl.SslContextBuilder;
import io.tva.cli.report.Refusal;
import io.tva.gremlin.dsl.TvaTraversalSource;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.remote.DriverRemoteConnection;
import org.apache.tinkerpop.gremlin.process.remote.RemoteConnection;
import org.apache.tinkerpop.gremlin.process.remote.RemoteConnectionException;
import org.apache.tinkerpop.gremlin.process.remote.traversal.RemoteTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * A server's graph. The shorthands expand here and travel as bytecode, so the server needs no Groovy. It remembers the
 * transactions that it gave out.
 */
public final class RemoteGraph implements RemoteConnection, Closeable {
    private static final int DEFAULT_PORT = 8182;

    private final Cluster cluster;
    private final DriverRemoteConnection connection;
    private final List<Transaction> transactions = new ArrayList<>();

    private RemoteGraph(Cluster cluster) {
        this.cluster = cluster;
        this.connection = DriverRemoteConnection.using(cluster, "g");
    }

    public static RemoteGraph connect(
            String url, @Nullable String user, @Nullable String password, @Nullable Path certificate)
            throws IOException {
        URI address = parse(url);
        Cluster.Builder builder;
        try {
            builder = Cluster.build(address.getHost())
                    .port(address.getPort() < 0 ? DEFAULT_PORT : address.getPort())
                    .path(address.getPath().length() > 1 ? address.getPath() : "/gremlin")
                    .minConnectionPoolSize(1);
        } catch (IllegalArgumentException e) {
            throw unreachable(url, e);
        }
        if (user != null) {
            builder.credentials(user, password);
        }
        if (address.getScheme().equals("wss")) {
            SslContextBuilder tls = SslContextBuilder.forClient().endpointIdentificationAlgorithm("HTTPS");
            builder.enableSsl(true)
                    .sslContext((certificate == null ? tls : tls.trustManager(certificate.toFile())).build());
        } else if (certificate != null) {
            throw new Refusal("--trust needs a wss:// address");
        }
        Cluster cluster = builder.create();
        try {
            RemoteGraph graph = new RemoteGraph(cluster);
            graph.traversal().inject(1).toList();
            return graph;
        } catch (RuntimeException e) {
            cluster.close();
            throw unreachable(url, e);
        }
    }

    private static Refusal unreachable(String url, RuntimeException failure) {
        return new Refusal(
                "Cannot connect to " + url + ": "
                        + ExceptionUtils.getRootCause(failure).getMessage(),
                failure);
    }

    private static URI parse(String url) {
        String advice = url + " is not a server's address; write it as ws://HOST:PORT/gremlin, or wss://...";
        try {
            URI address = new URI(url.contains("://") ? url : "ws://" + url);
            if (address.getHost() == null || !List.of("ws", "wss").contains(address.getScheme())) {
                throw new Refusal(advice);
            }
            return address;
        } catch (URISyntaxException e) {
            throw new Refusal(advice, e);
        }
    }

    public TvaTraversalSource traversal() {
        return new TvaTraversalSource(this);
    }

    @Override
    public <E> CompletableFuture<RemoteTraversal<?, E>> submitAsync(Bytecode bytecode)
            throws RemoteConnectionException {
        return connection.submitAsync(bytecode);
    }

    @Override
    public Transaction tx() {
        Transaction transaction = connection.tx();
        transactions.removeIf(earlier -> !earlier.isOpen());
        transactions.add(transaction);
        return transaction;
    }

    /** Whether closing will roll a transaction back. */
    public boolean hasOpenTransaction() {
        return transactions.stream().anyMatch(Transaction::isOpen);
    }

    @Override
    public void close() {
        cluster.close();
    }
}
