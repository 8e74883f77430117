package io.tva.bench.sql;

import io.tva.bench.data.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** System-versioned InnoDB tables, clustered by id or source, wholly in the buffer pool. A tick is a second. Needs 10.11. */
public final class MariaDb extends Database {
    public static boolean isInstalled() {
        return program("mariadbd").isPresent() && program("mariadb-install-db").isPresent();
    }

    private static Optional<Path> program(String name) {
        return Server.find(name, Stream.of(Path.of("/usr/sbin")));
    }

    @Override
    Connection start(Server server) throws IOException, SQLException {
        String data = "--datadir=" + server.directory.resolve("data");
        String user = "--user=" + System.getProperty("user.name");
        server.prepare(List.of(
                program("mariadb-install-db").orElseThrow().toString(), "--no-defaults", data, user, "--skip-test-db"));
        Path init = Files.writeString(
                server.directory.resolve("init.sql"),
                "CREATE DATABASE bench CHARACTER SET utf8mb4;\nGRANT ALL ON bench.* TO " + Server.USER + "@'"
                        + Server.HOST + "' IDENTIFIED BY '" + server.password + "';\n");
        Connection connection = server.serve(
                List.of(
                        program("mariadbd").orElseThrow().toString(),
                        "--no-defaults",
                        data,
                        user,
                        "--init-file=" + init,
                        "--socket=" + server.directory.resolve("socket"),
                        "--bind-address=" + Server.HOST,
                        "--port=" + server.port,
                        "--skip-name-resolve",
                        "--default-time-zone=+00:00",
                        "--query-cache-type=0",
                        "--secure-timestamp=NO",
                        "--innodb-buffer-pool-size=2G",
                        "--innodb-log-file-size=512M",
                        "--innodb-adaptive-hash-index=ON",
                        "--innodb-flush-log-at-trx-commit=0",
                        "--innodb-doublewrite=0",
                        "--innodb-fast-shutdown=2",
                        "--tmp-table-size=256M",
                        "--max-heap-table-size=256M"),
                "jdbc:mariadb",
                "bench?useServerPrepStmts=true&useBulkStmts=true");
        execute(connection, "SET system_versioning_insert_history = ON, time_zone = '+00:00'");
        return connection;
    }

    @Override
    void load(Connection connection, Table table) throws SQLException {
        execute(
                connection,
                "CREATE TABLE " + table.name + " (" + table.columnDefinitions()
                        + ", since TIMESTAMP(6) GENERATED ALWAYS AS ROW START, till TIMESTAMP(6) GENERATED ALWAYS AS ROW END"
                        + ", PERIOD FOR SYSTEM_TIME (since, till), "
                        + (table.ofEdges ? "PRIMARY KEY (src, eid), KEY (dst)" : "PRIMARY KEY (vid)")
                        + ") WITH SYSTEM VERSIONING");
        // A current row ends at the last microsecond of the last second.
        table.insert(
                connection,
                "since, till",
                "FROM_UNIXTIME(?), FROM_UNIXTIME(COALESCE(NULLIF(?, " + Version.OPEN + "), " + Version.OPEN
                        + ".999999))");
        execute(connection, "ANALYZE TABLE " + table.name);
    }

    @Override
    String versions(boolean instant) {
        return instant
                ? "$1 FOR SYSTEM_TIME AS OF TIMESTAMP FROM_UNIXTIME(:from)"
                : "$1 FOR SYSTEM_TIME FROM TIMESTAMP FROM_UNIXTIME(:from) TO TIMESTAMP FROM_UNIXTIME(:to)";
    }

    @Override
    String overlap() {
        return "$1.since < $2.till AND $2.since < $1.till";
    }

    @Override
    String sizeQuery() {
        return "SELECT SUM(data_length + index_length) FROM information_schema.tables WHERE table_schema = 'bench'";
    }
}
