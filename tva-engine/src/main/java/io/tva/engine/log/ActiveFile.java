package io.tva.engine.log;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The log file that takes the next record. It is opened for writing on first use, so that reading need change no file. */
final class ActiveFile {
    final long firstPosition;
    private final Opener opener;
    private volatile @Nullable LogWriter writer;

    /** It may be asked again after it has failed. */
    interface Opener {
        LogWriter open() throws IOException;
    }

    interface Action {
        void on(LogWriter writer) throws IOException;
    }

    ActiveFile(long firstPosition, Opener opener) {
        this.firstPosition = firstPosition;
        this.opener = opener;
    }

    /** Only for the one thread that appends. */
    LogWriter writer() throws IOException {
        LogWriter open = writer;
        if (open == null) {
            open = opener.open();
            writer = open;
        }
        return open;
    }

    void ifOpen(Action action) throws IOException {
        LogWriter open = writer;
        if (open != null) {
            action.on(open);
        }
    }
}
