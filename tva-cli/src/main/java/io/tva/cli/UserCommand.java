package io.tva.cli;

import io.tva.server.users.Role;
import io.tva.server.users.UserFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "user", description = "Adds, removes or lists the users of a server that asks for passwords.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class UserCommand extends Subcommand {
    enum Action {
        ADD,
        REMOVE,
        LIST
    }

    @Parameters(
            index = "0",
            paramLabel = "add|remove|list",
            description = "add also changes a password, which it takes from TVA_PASSWORD or asks for.")
    private Action action;

    @Parameters(index = "1", paramLabel = "FILE", description = "The file that the server's configuration names.")
    private Path file;

    @Parameters(index = "2", arity = "0..1", paramLabel = "NAME", description = "The user to add or remove.")
    private @Nullable String name;

    @Option(
            names = "--role",
            paramLabel = "reader|writer",
            description = "For add. Default: the role that the user has, or writer for a new one.")
    private @Nullable Role role;

    @Override
    void run(Streams streams) throws IOException {
        if ((name == null) != (action == Action.LIST)) {
            throw usageError("add and remove take a NAME, and list takes none");
        }
        if (role != null && action != Action.ADD) {
            throw usageError("Only add takes --role");
        }
        if (action != Action.ADD && Files.notExists(file)) {
            throw new NoSuchFileException(file.toString());
        }
        UserFile users = new UserFile(file);
        if (name == null) {
            users.roles().forEach((user, has) -> streams.out().println(has == Role.READER ? user + " (reader)" : user));
        } else if (action == Action.REMOVE) {
            users.remove(name);
            streams.err().println("Removed " + name);
        } else {
            boolean isNew = users.put(name, Passwords.ask(name, streams, true), role);
            streams.err()
                    .println((isNew ? "Added " : "Changed the password of ")
                            + name
                            + (role == null ? "" : ", as a " + role));
        }
    }
}
