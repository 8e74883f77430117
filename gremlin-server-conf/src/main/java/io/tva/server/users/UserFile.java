package io.tva.server.users;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mindrot.jbcrypt.BCrypt;

/** A line for each user: the name, a colon, and a bcrypt hash of the password. An absent file has no users. */
public final class UserFile {
    /** In bytes. bcrypt would ignore anything beyond this. */
    private static final int LONGEST_PASSWORD = 72;

    private static final Pattern NAME = Pattern.compile("[^\\s:\\p{Cntrl}]{1,255}");
    private static final Pattern LINE = Pattern.compile("(" + NAME + "):(\\$2a\\$\\d\\d\\$[./A-Za-z0-9]{53})");

    private final Path file;

    public UserFile(Path file) {
        this.file = file;
    }

    public Set<String> names() throws IOException {
        return read().keySet();
    }

    public boolean accepts(String name, String password) throws IOException {
        String hash = read().get(name);
        if (hash == null || !isUsable(password)) {
            // Hash anyway, so that the time taken does not reveal which names exist.
            BCrypt.hashpw("", BCrypt.gensalt());
            return false;
        }
        return BCrypt.checkpw(password, hash);
    }

    /** Adds a user, or changes the password of one. Returns whether the user is new. */
    public boolean put(String name, String password) throws IOException {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("A user's name has 1 to 255 characters, and no space or colon");
        }
        if (!isUsable(password)) {
            throw new IllegalArgumentException("A password has 1 to " + LONGEST_PASSWORD + " bytes, and no NUL");
        }
        Map<String, String> hashes = read();
        boolean isNew = hashes.put(name, BCrypt.hashpw(password, BCrypt.gensalt())) == null;
        write(hashes);
        return isNew;
    }

    public void remove(String name) throws IOException {
        Map<String, String> hashes = read();
        if (hashes.remove(name) == null) {
            throw new IllegalArgumentException("There is no user " + name + " in " + file);
        }
        write(hashes);
    }

    private static boolean isUsable(String password) {
        return !password.isEmpty() && password.indexOf(0) < 0 && password.getBytes(UTF_8).length <= LONGEST_PASSWORD;
    }

    private Map<String, String> read() throws IOException {
        Map<String, String> hashes = new TreeMap<>();
        List<String> lines = Files.notExists(file) ? List.of() : Files.readAllLines(file);
        for (int i = 0; i < lines.size(); i++) {
            Matcher line = LINE.matcher(lines.get(i));
            if (line.matches()) {
                hashes.put(line.group(1), line.group(2));
            } else if (!lines.get(i).isBlank()) {
                throw new IOException(file + ", line " + (i + 1) + ": expected NAME:HASH, as tva user writes it");
            }
        }
        return hashes;
    }

    /** Writes a temporary file, which only its owner can read, and moves it into place, so a server never sees half of it. */
    private void write(Map<String, String> hashes) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        Path draft = Files.createTempFile(target.resolveSibling("."), "users", ".new");
        try {
            Files.write(
                    draft,
                    hashes.entrySet().stream()
                            .map(user -> user.getKey() + ":" + user.getValue())
                            .toList(),
                    StandardOpenOption.WRITE,
                    StandardOpenOption.SYNC);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
