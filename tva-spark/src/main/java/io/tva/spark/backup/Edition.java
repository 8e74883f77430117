package io.tva.spark.backup;

import io.tva.engine.error.TvaException;
import java.io.Serializable;

/**
 * Tells the files that a table was planned on from any that replace them, so that no answer mixes two backups.
 *
 * @param version the last commit. Any that are appended to the log after it are ignored
 * @param logChecksum that of the log's commits up to it
 */
public record Edition(int checkpointChecksum, long version, long logChecksum) implements Serializable {
    void verifyCheckpoint(Backup backup) {
        verify(backup.checkpointChecksum() == checkpointChecksum);
    }

    void verify(boolean isSame) {
        if (!isSame) {
            throw new TvaException("Its files have changed since the table was loaded, at version " + version
                    + ". Load it again, from a backup that nothing writes to");
        }
    }
}
