package io.tva.cli.socket;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tva.cli.report.Refusal;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.stream.Stream;

/** The messages between a command and the server. One thread may read while others write. */
final class Wire implements Closeable {
    /** The first field of {@link Kind#START}. It changes when the messages do. */
    static final String PROTOCOL = "tva-1";

    private static final int HEADER = 1 + Integer.BYTES;
    private static final int CHUNK = 1 << 16;
    private static final int LONGEST = 16 << 20;

    private static final List<Kind> KINDS = List.of(Kind.values());

    private final SocketChannel channel;

    enum Kind {
        /** From the client: the protocol, its working directory, whether it shows progress, and its arguments. */
        START,
        OUT,
        ERR,
        /** From the server: the name of an input. {@link #DONE} answers, with its real path and identity if it exists. */
        FIND,
        /** From the server: the name of an input, for the client to send. */
        FETCH,
        /** From the server: the output's name, as the client gave it. The files follow, and {@link #DONE} answers. */
        DELIVER,
        /** A file's relative name. Its content follows as {@link #DATA}, up to an empty one. */
        FILE,
        DATA,
        DONE,
        FAILED,
        /** From the server: the exit status. */
        EXIT
    }

    /** Where messages come from. */
    interface Source {
        Message next() throws IOException;

        /** Copies the content that follows a {@link Kind#FILE}. */
        default void copyData(OutputStream to) throws IOException {
            for (Message data = next().expect(Kind.DATA); data.bytes.length > 0; data = next().expect(Kind.DATA)) {
                to.write(data.bytes);
            }
        }
    }

    static final class Message {
        final Kind kind;
        private final byte[] bytes;

        Message(Kind kind, byte[] bytes) {
            this.kind = kind;
            this.bytes = bytes;
        }

        String text() {
            return new String(bytes, UTF_8);
        }

        /** No argument or file name can hold the character that separates them. */
        List<String> fields() {
            return List.of(text().split("\0", -1));
        }

        Message expect(Kind expected) throws IOException {
            if (kind == Kind.FAILED) {
                throw new Refusal(text());
            } else if (kind != expected) {
                throw new IOException("Expected " + expected + " on the server's socket, but got " + kind);
            }
            return this;
        }
    }

    Wire(SocketChannel channel) {
        this.channel = channel;
    }

    void send(Kind kind, String... fields) throws IOException {
        byte[] bytes = String.join("\0", fields).getBytes(UTF_8);
        send(kind, bytes, bytes.length);
    }

    private synchronized void send(Kind kind, byte[] bytes, int length) throws IOException {
        ByteBuffer message = ByteBuffer.allocate(HEADER + length)
                .put((byte) KINDS.indexOf(kind))
                .putInt(length)
                .put(bytes, 0, length)
                .flip();
        while (message.hasRemaining()) {
            channel.write(message);
        }
    }

    void sendFile(String name, InputStream content) throws IOException {
        send(Kind.FILE, name);
        byte[] chunk = new byte[CHUNK];
        int length;
        do {
            length = content.readNBytes(chunk, 0, CHUNK);
            send(Kind.DATA, chunk, length);
        } while (length > 0);
    }

    /** Sends the files in a folder and below it, under their relative names. */
    void sendFolder(Path folder) throws IOException {
        for (Path file : filesIn(folder)) {
            try (InputStream content = Files.newInputStream(file)) {
                sendFile(folder.relativize(file).toString(), content);
            }
        }
    }

    static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> tree = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return tree.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** The same text on both sides means that both see the same file, which a container or a sandbox may prevent. */
    static String identity(Path file) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        return attributes.isRegularFile() && attributes.fileKey() != null && Files.isReadable(file)
                ? attributes.fileKey() + " " + attributes.size() + " " + attributes.lastModifiedTime()
                : "";
    }

    Message read() throws IOException {
        ByteBuffer header = fill(HEADER);
        int kind = header.get();
        int length = header.getInt();
        if (kind < 0 || kind >= KINDS.size() || length < 0 || length > LONGEST) {
            throw new IOException("The other end of the server's socket is not tva");
        }
        return new Message(KINDS.get(kind), fill(length).array());
    }

    private ByteBuffer fill(int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (channel.read(bytes) < 0) {
                throw new EOFException();
            }
        }
        return bytes.flip();
    }

    /** Tells the other end that nothing more will come, which asks the server to stop the command. */
    void endOutput() throws IOException {
        channel.shutdownOutput();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
