package io.tva.engine.log;

import io.tva.engine.disk.Disk;
import io.tva.engine.disk.DiskFile;
import java.io.Closeable;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/** The local disk, with file syncs that a test can count, hold back or fail. */
final class GatedDisk implements Disk {
    final Semaphore gate = new Semaphore(1000);
    final AtomicInteger syncs = new AtomicInteger();
    volatile boolean failNextSync;

    @Override
    public DiskFile open(Path path, boolean writable) throws IOException {
        DiskFile file = Disk.local().open(path, writable);
        return (DiskFile) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DiskFile.class}, (proxy, method, args) -> {
                    if (method.getName().equals("sync")) {
                        gate.acquire();
                        syncs.incrementAndGet();
                        if (failNextSync) {
                            failNextSync = false;
                            throw new IOException("the disk is on fire");
                        }
                    }
                    try {
                        return method.invoke(file, args);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    @Override
    public DiskFile create(Path file) throws IOException {
        return Disk.local().create(file);
    }

    @Override
    public void createDirectories(Path directory) throws IOException {
        Disk.local().createDirectories(directory);
    }

    @Override
    public List<String> list(Path directory) throws IOException {
        return Disk.local().list(directory);
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
        Disk.local().rename(from, to);
    }

    @Override
    public void delete(Path file) throws IOException {
        Disk.local().delete(file);
    }

    @Override
    public void syncDirectory(Path directory) throws IOException {
        Disk.local().syncDirectory(directory);
    }

    @Override
    public Closeable lock(Path directory) throws IOException {
        return Disk.local().lock(directory);
    }
}
