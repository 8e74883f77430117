package io.tva.bench.sql;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tables with an {@code int4range} column, wholly in shared buffers. Where elements have many versions, a GiST index
 * covers the key and the range; elsewhere a B-tree on the key is quicker.
 */
public final class Postgres extends Database {
    /** PostgreSQL refuses to run as root. */
    private static final String UNPRIVILEGED = "nobody";

    public static boolean isInstalled() {
        return initdb().isPresent();
    }

    private static Optional<Path> initdb() {
        File[] debian = new File("/usr/lib/postgresql").listFiles();
        return Server.find(
                "initdb",
                Stream.ofNullable(debian)
                        .flatMap(Arrays::stream)
                        .sorted(Comparator.reverseOrder())
                        .map(version -> version.toPath().resolve("bin")));
    }

    @Override
    Connection start(Server server) throws IOException, SQLException {
        Path initdb = initdb().orElseThrow().toRealPath();
        String data = server.directory.resolve("data").toString();
        Path password = Files.writeString(server.directory.resolve("password"), server.password);
        if (Server.runsAsRoot()) {
            server.prepare(List.of("chown", "-R", UNPRIVILEGED, server.directory.toString()));
        }
        server.prepare(command(
                initdb,
                "-D",
                data,
                "-U",
                Server.USER,
                "--pwfile=" + password,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--no-locale",
                "--no-sync"));
        Connection connection = server.serve(
                command(
                        initdb.resolveSibling("postgres"),
                        "-D",
                        data,
                        "-h",
                        Server.HOST,
                        "-p",
                        Integer.toString(server.port),
                        "--unix_socket_directories=",
                        "--shared_buffers=1GB",
                        "--work_mem=64MB",
                        "--maintenance_work_mem=512MB",
                        "--shared_memory_type=mmap",
                        "--dynamic_shared_memory_type=mmap",
                        "--fsync=off",
                        "--autovacuum=off",
                        "--max_wal_size=4GB",
                        "--random_page_cost=1.1",
                        "--jit=off",
                        "--plan_cache_mode=force_generic_plan"),
                "jdbc:postgresql",
                "postgres?prepareThreshold=1&reWriteBatchedInserts=true&sslmode=disable");
        execute(connection, "CREATE EXTENSION btree_gist");
        return connection;
    }

    @Override
    void load(Connection connection, Table table) throws SQLException {
        execute(
                connection,
                "CREATE UNLOGGED TABLE " + table.name + " (" + table.columnDefinitions()
                        + ", during int4range NOT NULL)");
        table.insert(connection, "during", "int4range(?, ?)");
        for (String key : table.ofEdges ? List.of("src", "dst") : List.of("vid")) {
            String index = table.isUpdated() ? " USING gist (" + key + ", during)" : " (" + key + ")";
            execute(connection, "CREATE INDEX ON " + table.name + index);
        }
        execute(connection, "VACUUM (FREEZE, ANALYZE) " + table.name);
    }

    @Override
    String versions(boolean instant) {
        return "(SELECT * FROM $1 WHERE during " + (instant ? "@> :from)" : "&& int4range(:from, :to))");
    }

    @Override
    String overlap() {
        return "$1.during && $2.during";
    }

    @Override
    String sizeQuery() {
        return "SELECT SUM(pg_total_relation_size(relid)) FROM pg_stat_user_tables";
    }

    private static List<String> command(Path program, String... arguments) {
        List<String> command = new ArrayList<>();
        if (Server.runsAsRoot()) {
            command.addAll(List.of("setpriv", "--reuid=" + UNPRIVILEGED, "--regid=65534", "--clear-groups"));
        }
        command.add(program.toString());
        command.addAll(List.of(arguments));
        return command;
    }
}
