package io.tva.cli.console;

import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.tva.cli.report.Refusal;
import io.tva.gremlin.dsl.TvaTraversalSource;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tinkerpop.gremlin.driver.Client;
import org.apache.tinkerpop.gremlin.driver.Cluster;
import org.apache.tinkerpop.gremlin.driver.exception.NoHostAvailableException;
import org.apache.tinkerpop.gremlin.process.remote.RemoteConnection;
import org.apache.tinkerpop.gremlin.process.remote.traversal.RemoteTraversal;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.structure.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * A server's graph. The shorthands expand here and travel as bytecode, so the server needs no Groovy. It remembers its
 * transactions, so that the Console can warn of one that is still open at exit.
 */
public final class RemoteGraph implements RemoteConnection, Closeable {
    private static final int DEFAULT_PORT = 8182;
    private static final int PATIENCE_MILLIS = 15_000;

    private final Cluster cluster;
    private final Client client;
    private final RemoteRequests requests;
    private final List<Transaction> transactions = new ArrayList<>();

    private RemoteGraph(Cluster cluster) {
        this.cluster = cluster;
        this.client = cluster.connect().alias("g");
        this.requests = new RemoteRequests(client);
    }

    public static RemoteGraph connect(
            String url, @Nullable String user, @Nullable String password, @Nullable Path certificate)
            throws IOException {
        URI address = parse(url);
        int port = address.getPort() < 0 ? DEFAULT_PORT : address.getPort();
        JdkSslContext tls = address.getScheme().equals("wss") ? trusting(certificate) : null;
        if (tls == null && certificate != null) {
            throw new Refusal("--trust needs a wss:// address");
        }
        try {
            tryConnecting(address.getHost(), port, tls);
        } catch (IOException e) {
            throw unreachable(url, e);
        }
        Cluster.Builder builder = Cluster.build(address.getHost())
                .port(port)
                .path(address.getPath().length() > 1 ? address.getPath() : "/gremlin")
                .minConnectionPoolSize(1);
        if (user != null) {
            builder.credentials(user, password);
        }
        if (tls != null) {
            builder.enableSsl(true).sslContext(tls);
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

    private static JdkSslContext trusting(@Nullable Path certificate) throws IOException {
        SslContextBuilder tls =
                SslContextBuilder.forClient().sslProvider(SslProvider.JDK).endpointIdentificationAlgorithm("HTTPS");
        return (JdkSslContext) (certificate == null ? tls : tls.trustManager(certificate.toFile())).build();
    }

    /** Connects once by hand to learn why it fails, since the driver only logs the reason. */
    private static void tryConnecting(String host, int port, @Nullable JdkSslContext tls) throws IOException {
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(host, port), PATIENCE_MILLIS);
            socket.setSoTimeout(PATIENCE_MILLIS);
            if (tls != null) {
                try (SSLSocket secure =
                        (SSLSocket) tls.context().getSocketFactory().createSocket(socket, host, port, true)) {
                    SSLParameters parameters = secure.getSSLParameters();
                    parameters.setEndpointIdentificationAlgorithm("HTTPS");
                    secure.setSSLParameters(parameters);
                    secure.startHandshake();
                }
            }
        }
    }

    private static Refusal unreachable(String url, Exception failure) {
        Throwable cause = ExceptionUtils.getRootCause(failure);
        String reason = cause.getMessage();
        if (cause instanceof NoHostAvailableException) {
            reason = "no Gremlin Server answers there; check the path, and ws:// against wss://";
        } else if (cause instanceof UnknownHostException) {
            reason = "unknown host";
        }
        return new Refusal("Cannot connect to " + url + ": " + reason, failure);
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
    public <E> CompletableFuture<RemoteTraversal<?, E>> submitAsync(Bytecode bytecode) {
        return requests.submit(client, bytecode);
    }

    /** Asks the server to stop the traversals that are running. */
    public void cancelAll() {
        requests.cancelAll();
    }

    @Override
    public Transaction tx() {
        Transaction transaction =
                new RemoteTransaction(cluster.connect(UUID.randomUUID().toString()), requests);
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
