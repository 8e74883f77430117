package io.tva.engine.fault;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import io.tva.engine.Stores;
import io.tva.engine.disk.Disk;
import io.tva.engine.error.StoreLockedException;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Whatever a process does beside its open store, no other process can open that store. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Closing a descriptor releases a lock only under POSIX")
class LockTest {
    @TempDir
    Path root;

    @Test
    void theLockOutlastsEveryRefusalAndEveryReadingOfTheStore() throws Exception {
        Path directory = root.resolve("store");
        try (Store store = Store.open(StoreOptions.at(directory));
                URLClassLoader loader = secondLoader()) {
            Ledger.commit(store, 3);
            Path linked = Files.createDirectory(root.resolve("hard-links"));
            for (String name : Disk.local().list(directory)) {
                Files.createLink(linked.resolve(name), directory.resolve(name));
            }
            for (Path spelling : List.of(
                    directory,
                    root.resolve("store/../store/."),
                    Path.of("").toAbsolutePath().relativize(directory),
                    Files.createSymbolicLink(root.resolve("symlink"), directory),
                    linked)) {
                assertThatThrownBy(() -> Store.open(StoreOptions.at(spelling)))
                        .isInstanceOf(StoreLockedException.class);
                assertRefused(loader, spelling);
            }
            StoreOptions options = StoreOptions.at(directory);
            store.backUp(root.resolve("backup"));
            Stores.salvage(options, root.resolve("recovered"));
            Stores.check(options);
            Stores.summarize(options);
            assertThatThrownBy(() -> store.backUp(root.resolve("symlink"))).hasMessageContaining("not empty");
            Ledger.purge(store, 1);
            // Without the owner file, a second opener gets as far as opening the lock file.
            Files.delete(directory.resolve("store.owner"));
            assertRefused(loader, directory);
            System.gc();

            assertThat(tryInAnotherProcess(directory)).containsExactly("lock held, store refused");
        }
        assertThat(tryInAnotherProcess(directory)).containsExactly("lock free, store opened");
    }

    @Test
    void anApplicationThatCopiesTheOpenStoreLetsNobodyInAndTheCopyOpens() throws Exception {
        Path directory = root.resolve("store");
        Path copy = Files.createDirectory(root.resolve("copy"));
        try (Store store = Store.open(StoreOptions.at(directory))) {
            for (String name : Disk.local().list(directory)) {
                Files.copy(directory.resolve(name), copy.resolve(name));
            }

            assertThat(tryInAnotherProcess(directory, copy))
                    .containsExactly("lock free, store refused", "lock free, store opened");
        }
    }

    @Test
    void closingALockTwiceLeavesItsNextHolderAlone() throws IOException {
        Closeable first = Disk.local().lock(root);
        first.close();
        try (Closeable second = Disk.local().lock(root)) {
            first.close();

            assertThatThrownBy(() -> Disk.local().lock(root)).isInstanceOf(StoreLockedException.class);
            assertThat(root.resolve("store.owner")).isNotEmptyFile();
        }
    }

    private static URLClassLoader secondLoader() throws IOException {
        List<URL> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(":", -1)) {
            classPath.add(Path.of(entry).toUri().toURL());
        }
        return new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    private static void assertRefused(ClassLoader loader, Path directory) throws ReflectiveOperationException {
        Class<?> type = loader.loadClass(StoreOptions.class.getName());
        Object options = type.getMethod("at", Path.class).invoke(null, directory);

        assertThat(type).isNotEqualTo(StoreOptions.class);
        assertThatThrownBy(() -> loader.loadClass(Store.class.getName())
                        .getMethod("open", type)
                        .invoke(null, options))
                .cause()
                .hasMessageContaining("this process has it open");
    }

    private List<String> tryInAnotherProcess(Path... directories) throws Exception {
        Path errors = root.resolve("errors");
        Process process = Proof.start(Opener.class, "64m", errors, (Object[]) directories);
        try (BufferedReader out = process.inputReader(UTF_8)) {
            List<String> lines = out.lines().toList();
            assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
            return lines;
        } finally {
            process.destroyForcibly();
        }
    }

    /** For each directory, prints whether the operating system's lock is held, and whether the store opens. */
    static final class Opener {
        private Opener() {}

        public static void main(String[] args) throws IOException {
            for (String directory : args) {
                try (FileChannel file = FileChannel.open(Path.of(directory, "store.lock"), StandardOpenOption.WRITE)) {
                    System.out.print(file.tryLock() == null ? "lock held" : "lock free");
                }
                try (Store store = Store.open(StoreOptions.at(Path.of(directory)))) {
                    System.out.println(", store opened");
                } catch (StoreLockedException e) {
                    System.out.println(", store refused");
                }
            }
        }
    }
}
