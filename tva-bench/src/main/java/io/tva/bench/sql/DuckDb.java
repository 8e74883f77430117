package io.tva.bench.sql;

import io.tva.bench.data.Events;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/** DuckDB, embedded and in memory, on all cores. It holds the events in the table {@code e(src, dst, time, w)}, sorted by time. */
public final class DuckDb implements AutoCloseable {
    /** A prepared statement. */
    public interface Prepared {
        /** Returns every row: its value if it has one column, and otherwise an array. */
        List<Object> run(long... parameters);
    }

    private final Connection connection;

    public DuckDb(Events events) throws SQLException {
        Properties settings = new Properties();
        settings.setProperty("autoinstall_known_extensions", "false");
        settings.setProperty("autoload_known_extensions", "false");
        connection = DriverManager.getConnection("jdbc:duckdb:", settings);
        try (Statement statement = connection.createStatement()) {
            statement.execute(
                    "CREATE TABLE e (src INTEGER NOT NULL, dst INTEGER NOT NULL, time BIGINT NOT NULL, w INTEGER NOT NULL)");
        }
        try (DuckDBAppender appender = connection.unwrap(DuckDBConnection.class).createAppender("main", "e")) {
            for (int event = 0; event < events.times.length; event++) {
                appender.beginRow()
                        .append(events.sources[event])
                        .append(events.targets[event])
                        .append(events.times[event])
                        .append(events.weights[event])
                        .endRow();
            }
        }
    }

    /** The parameters are written $1, $2 and so on. */
    public Prepared prepare(String sql) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        return parameters -> {
            try {
                for (int i = 0; i < parameters.length; i++) {
                    statement.setLong(i + 1, parameters[i]);
                }
                return rows(statement);
            } catch (SQLException e) {
                throw new IllegalStateException("DuckDB failed on " + sql, e);
            }
        };
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private static List<Object> rows(PreparedStatement statement) throws SQLException {
        List<Object> rows = new ArrayList<>();
        try (ResultSet results = statement.executeQuery()) {
            int columns = results.getMetaData().getColumnCount();
            while (results.next()) {
                Object[] row = new Object[columns];
                for (int column = 0; column < columns; column++) {
                    row[column] = results.getObject(column + 1);
                }
                rows.add(columns == 1 ? row[0] : row);
            }
        }
        return rows;
    }
}
