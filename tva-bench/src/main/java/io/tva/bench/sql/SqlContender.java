package io.tva.bench.sql;

import io.tva.bench.data.History;
import io.tva.bench.query.Ask;
import io.tva.bench.query.Query;
import io.tva.bench.system.Contender;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A relational database, asked through server-side prepared statements on one connection: a round trip for each query. */
public final class SqlContender implements Contender {
    private static final Pattern TABLE = Pattern.compile("@(\\w+)");
    private static final Pattern OVERLAP = Pattern.compile("overlap\\((\\w+), (\\w+)\\)");
    private static final Pattern PARAMETER = Pattern.compile(":(id|from|to)\\b");

    private final Database database;
    private final Server server;
    private final Connection connection;
    private final long bytes;

    private SqlContender(Database database, Server server, History history) throws IOException, SQLException {
        this.database = database;
        this.server = server;
        connection = database.start(server);
        for (Table table : Table.of(history)) {
            database.load(connection, table);
        }
        try (Statement statement = connection.createStatement();
                ResultSet size = statement.executeQuery(database.sizeQuery())) {
            size.next();
            bytes = size.getLong(1);
        }
    }

    public static SqlContender load(Database database, History history) throws IOException, SQLException {
        Server server = new Server();
        try {
            return new SqlContender(database, server, history);
        } catch (IOException | SQLException | RuntimeException e) {
            server.close();
            throw e;
        }
    }

    @Override
    public Prepared prepare(Query query) {
        String versions = database.versions(query.span() == 1);
        String sql =
                TABLE.matcher(query.sql()).replaceAll(table -> versions.replace("$1", Table.nameOf(table.group(1))));
        Matcher parameters = PARAMETER.matcher(OVERLAP.matcher(sql).replaceAll(database.overlap()));
        List<String> names = parameters.results().map(match -> match.group(1)).toList();
        try {
            PreparedStatement statement = connection.prepareStatement(parameters.replaceAll("?"));
            return (ask, answer) -> {
                try {
                    run(statement, names, ask, answer);
                } catch (SQLException e) {
                    throw new IllegalStateException(sql + " failed", e);
                }
            };
        } catch (SQLException e) {
            throw new IllegalStateException(sql + " could not be prepared", e);
        }
    }

    @Override
    public OptionalLong bytesOnDisk() {
        return OptionalLong.of(bytes);
    }

    @Override
    public void close() {
        try (server) {
            connection.close();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void run(PreparedStatement statement, List<String> names, Ask ask, Consumer<Object> answer)
            throws SQLException {
        for (int i = 0; i < names.size(); i++) {
            statement.setInt(
                    i + 1,
                    switch (names.get(i)) {
                        case "id" -> ask.vertex();
                        case "from" -> ask.from();
                        default -> ask.to();
                    });
        }
        try (ResultSet rows = statement.executeQuery()) {
            int columns = rows.getMetaData().getColumnCount();
            while (rows.next()) {
                for (int column = 1; column <= columns; column++) {
                    Object value = rows.getObject(column);
                    if (value != null) {
                        answer.accept(value);
                    }
                }
            }
        }
    }
}
