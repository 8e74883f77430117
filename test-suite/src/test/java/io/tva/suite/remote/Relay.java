package io.tva.suite.remote;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Forwards connections to a test's server, and can cut them as a failing network would. */
final class Relay implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final Queue<Socket> clientSides = new ConcurrentLinkedQueue<>();
    private final Queue<Socket> serverSides = new ConcurrentLinkedQueue<>();
    private volatile int serverPort;

    Relay(Server server) throws IOException {
        forwardTo(server);
        inBackground(() -> {
            while (true) {
                Socket client = listener.accept();
                inBackground(() -> forward(client));
            }
        });
    }

    int port() {
        return listener.getLocalPort();
    }

    void forwardTo(Server server) {
        serverPort = server.port;
    }

    private void forward(Socket client) throws IOException {
        try (client) {
            Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort);
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            clientSides.add(client);
            serverSides.add(server);
            inBackground(() -> client.getInputStream().transferTo(server.getOutputStream()));
            server.getInputStream().transferTo(client.getOutputStream());
        }
    }

    /** The server does not notice this. */
    void cutClientSide() throws IOException {
        closeAll(clientSides);
    }

    void cut() throws IOException {
        closeAll(serverSides);
        closeAll(clientSides);
    }

    private static void closeAll(Queue<Socket> sockets) throws IOException {
        for (Socket socket : sockets.toArray(Socket[]::new)) {
            sockets.remove(socket);
            socket.close();
        }
    }

    private interface Task {
        void run() throws IOException;
    }

    private static void inBackground(Task task) {
        Thread thread = new Thread(() -> {
            try {
                task.run();
            } catch (IOException e) {
                // A socket was closed, which is how each of these tasks ends.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        cut();
    }
}
