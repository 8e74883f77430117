package io.tva.spark;

import io.tva.engine.error.StoreDamagedException;
import io.tva.engine.error.TvaException;
import io.tva.engine.value.MalformedDataException;
import io.tva.spark.backup.Backup;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;

/** Where a backup is, in a form that means the same on every machine. */
record Location(URI folder) implements Serializable {
    /** Something that reads the backup's files. */
    interface Reading<T> {
        T run() throws IOException;
    }

    static Location of(String path, Configuration hadoop) {
        org.apache.hadoop.fs.Path given = new org.apache.hadoop.fs.Path(path);
        return new Location(given.toUri())
                .explaining(() -> new Location(
                        given.getFileSystem(hadoop).makeQualified(given).toUri()));
    }

    Backup open(Configuration hadoop) throws IOException {
        return new Backup(new HadoopDisk(folder, hadoop), HadoopDisk.ROOT);
    }

    /** Runs something, and names this backup in the message of any failure to read it. */
    <T> T explaining(Reading<T> reading) {
        try {
            return reading.run();
        } catch (StoreDamagedException damage) {
            throw failure("It is damaged: " + damage.finding() + ". Copy it again, or take a new backup", damage);
        } catch (MalformedDataException damage) {
            throw failure("It is damaged: " + damage.getMessage() + ". Take a new backup", damage);
        } catch (TvaException refusal) {
            throw failure(String.valueOf(refusal.getMessage()), refusal);
        } catch (IOException | UncheckedIOException e) {
            throw failure(e.toString(), e);
        }
    }

    private TvaException failure(String reason, Exception cause) {
        String named = reason.replace(HadoopDisk.ROOT + File.separator, "").replace(HadoopDisk.ROOT.toString(), "It");
        return new TvaException("The backup " + folder + " cannot be read. " + named, cause);
    }
}
