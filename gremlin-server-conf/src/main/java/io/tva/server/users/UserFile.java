package io.tva.server.users;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mindrot.jbcrypt.BCrypt;

/** A line for each user: the name, a colon, a bcrypt hash of the password, and {@code :reader} for a reader. An absent file has no users. */
public final class UserFile {
    /** In bytes. bcrypt would ignore anything beyond this. */
    private static final int LONGEST_PASSWORD = 72;

    private static final Pattern NAME = Pattern.compile("[^\\s:\\p{Cntrl}]{1,255}");
    private static final Pattern LINE =
            Pattern.compile("(" + NAME + "):(\\$2a\\$\\d\\d\\$[./A-Za-z0-9]{53})(?::(reader|writer))?");

    private final Path file;

    /** Digests of the hashes and passwords that have matched. HTTP logs in with every request, and bcrypt is slow. */
    private final Map<String, byte[]> verified = new ConcurrentHashMap<>();

    private final UUID salt = UUID.randomUUID();

    private record User(String hash, Role role) {}

    public UserFile(Path file) {
        this.file = file;
    }

    public Set<String> names() throws IOException {
        return read().keySet();
    }

    public Map<String, Role> roles() throws IOException {
        Map<String, Role> roles = new TreeMap<>();
        read().forEach((name, user) -> roles.put(name, user.role()));
        return roles;
    }

    /** Returns null if the name or the password is wrong. */
    public @Nullable Login logIn(String name, String password) throws IOException {
        User user = read().get(name);
        if (user == null || !isUsable(password)) {
            // Hash anyway, so that the time taken does not reveal which names exist.
            BCrypt.hashpw("", BCrypt.gensalt());
            return null;
        }
        byte[] digest = digest(salt + user.hash() + password);
        if (!MessageDigest.isEqual(digest, verified.get(name)) && !BCrypt.checkpw(password, user.hash())) {
            return null;
        }
        verified.put(name, digest);
        return new Login(name, user.role());
    }

    private static byte[] digest(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    /**
     * Adds a user, or changes the password of one. Returns whether the user is new.
     *
     * @param role null to keep the user's role, or to make a new user a writer
     */
    public boolean put(String name, String password, @Nullable Role role) throws IOException {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("A user's name has 1 to 255 characters, and no space or colon");
        }
        if (!isUsable(password)) {
            throw new IllegalArgumentException("A password has 1 to " + LONGEST_PASSWORD + " bytes, and no NUL");
        }
        Map<String, User> users = read();
        User before = users.get(name);
        Role kept = before == null ? Role.WRITER : before.role();
        users.put(name, new User(BCrypt.hashpw(password, BCrypt.gensalt()), role == null ? kept : role));
        write(users);
        return before == null;
    }

    public void remove(String name) throws IOException {
        Map<String, User> users = read();
        if (users.remove(name) == null) {
            throw new IllegalArgumentException("There is no user " + name + " in " + file);
        }
        write(users);
    }

    private static boolean isUsable(String password) {
        return !password.isEmpty() && password.indexOf(0) < 0 && password.getBytes(UTF_8).length <= LONGEST_PASSWORD;
    }

    private Map<String, User> read() throws IOException {
        Map<String, User> users = new TreeMap<>();
        List<String> lines = Files.notExists(file) ? List.of() : Files.readAllLines(file);
        for (int i = 0; i < lines.size(); i++) {
            Matcher line = LINE.matcher(lines.get(i));
            if (line.matches()) {
                users.put(
                        line.group(1),
                        new User(line.group(2), "reader".equals(line.group(3)) ? Role.READER : Role.WRITER));
            } else if (!lines.get(i).isBlank()) {
                throw new IOException(
                        file + ", line " + (i + 1) + ": expected NAME:HASH or NAME:HASH:reader, as tva user writes it");
            }
        }
        return users;
    }

    /** Writes a temporary file, which only its owner can read, and moves it into place, so a server never sees half of it. */
    private void write(Map<String, User> users) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path draft = Files.createTempFile(target.resolveSibling("."), "users", ".new");
        try {
            Files.write(
                    draft,
                    users.entrySet().stream()
                            .map(user -> user.getKey() + ":" + user.getValue().hash()
                                    + (user.getValue().role() == Role.READER ? ":reader" : ""))
                            .toList(),
                    StandardOpenOption.WRITE,
                    StandardOpenOption.SYNC);
            keepAccess(target, draft);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** A server that could read the old file must be able to read the new one, even if root has made the change. */
    private static void keepAccess(Path old, Path draft) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view == null || !Files.exists(old)) {
            return;
        }
        PosixFileAttributes before = Files.readAttributes(old, PosixFileAttributes.class);
        try {
            view.setGroup(before.group());
            view.setPermissions(before.permissions());
            view.setOwner(before.owner());
        } catch (FileSystemException onlyRootMay) {
            // The new file then belongs to whoever changed it.
        }
    }
}
