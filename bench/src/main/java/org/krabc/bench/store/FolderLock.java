package org.krabc.bench.store;

import java.nio.file.Path;

/**
 * The sole right to write to a folder.
 *
 * @deprecated it was public by accident, and gains nothing new
 */
@Deprecated
public final class FolderLock implements AutoCloseable {
    public static final String FILE = org.krabc.io.internal.store.FolderLock.FILE;

    private final org.krabc.io.internal.store.FolderLock lock;

    private FolderLock(Path folder) {
        lock = org.krabc.io.internal.store.FolderLock.acquire(folder);
    }

    public static FolderLock acquire(Path folder) {
        return new FolderLock(folder);
    }

    public Path folder() {
        return lock.folder();
    }

    @Override
    public void close() {
        lock.close();
    }
}
