package io.tva.io.importer;

import io.tva.io.table.Input;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The table files of one import, each of which can be read any number of times. */
final class OpenFiles implements Closeable {
    record File(TableFile file, Input input) {}

    private final List<File> files = new ArrayList<>();

    void add(TableFile file, Input input) {
        files.add(new File(file, input));
    }

    List<File> all() {
        return files;
    }

    @Override
    public void close() throws IOException {
        for (File file : files) {
            file.input.close();
        }
    }
}
