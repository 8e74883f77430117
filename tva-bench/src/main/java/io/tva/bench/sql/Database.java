package io.tva.bench.sql;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** How one relational database is started, stores history and is asked about it. */
public abstract class Database {
    abstract Connection start(Server server) throws IOException, SQLException;

    /** Creates a table, fills it, indexes it and gathers its statistics. */
    abstract void load(Connection connection, Table table) throws SQLException;

    /** The versions of a table, {@code $1}, at the time {@code :from} or over the times from {@code :from} to {@code :to}. */
    abstract String versions(boolean instant);

    /** Whether the rows {@code $1} and {@code $2} existed together. */
    abstract String overlap();

    /** A query for the bytes of all tables and indexes. */
    abstract String sizeQuery();

    static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
