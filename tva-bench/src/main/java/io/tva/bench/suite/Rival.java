package io.tva.bench.suite;

import io.tva.bench.sql.MariaDb;
import io.tva.bench.sql.Postgres;
import io.tva.bench.sql.SqlContender;
import io.tva.bench.system.Contender;
import io.tva.bench.system.FromToTinker;
import io.tva.bench.system.Rocks;
import io.tva.bench.system.StaticTinker;
import io.tva.bench.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.rocksdb.RocksDBException;

/** The systems that TVA is compared with. */
public enum Rival {
    STATIC("Static TinkerGraph"),
    FROMTO("TinkerGraph from/to"),
    MARIADB("MariaDB"),
    POSTGRESQL("PostgreSQL"),
    ROCKSDB("RocksDB");

    private final String title;

    Rival(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    boolean isInstalled() {
        return switch (this) {
            case MARIADB -> MariaDb.isInstalled();
            case POSTGRESQL -> Postgres.isInstalled();
            default -> true;
        };
    }

    /** Whether this rival is measured against TVA's Gremlin or its engine API. */
    String opponent() {
        return this == ROCKSDB ? Comparison.ENGINE : Comparison.GREMLIN;
    }

    boolean isServer() {
        return this == MARIADB || this == POSTGRESQL;
    }

    /** What a reader must know beside a ratio against this rival. It follows the title. */
    String caveat() {
        if (isServer()) {
            return " (a server; TVA embedded)";
        }
        return this == ROCKSDB ? " (engine API)" : "";
    }

    Contender load(Workload workload, Path scratch) {
        try {
            return switch (this) {
                case STATIC -> new StaticTinker(workload);
                case FROMTO -> new FromToTinker(workload.history());
                case MARIADB -> SqlContender.load(new MariaDb(), workload.history());
                case POSTGRESQL -> SqlContender.load(new Postgres(), workload.history());
                case ROCKSDB -> new Rocks(workload.history(), Files.createTempDirectory(scratch, "rocks"));
            };
        } catch (IOException | SQLException | RocksDBException e) {
            throw new IllegalStateException(title + " could not be loaded: " + e.getMessage(), e);
        }
    }
}
