package io.shelfwire.launcher;

import io.shelfwire.client.Fields;
import io.shelfwire.client.RuntimeFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;

/** The directory that holds everything of one installation. One launcher at a time has it. */
final class DataDirectory {

    private final Path path;

    /** Held open for the life of the process. The operating system frees the lock however the process ends. */
    @SuppressWarnings("UnusedVariable")
    private final FileChannel lock;

    private DataDirectory(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    static DataDirectory lock(Path given) {
        Path path = given.toAbsolutePath().normalize();
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(path);
                Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
            }
            FileChannel lock =
                    FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                throw new CannotStart(
                        path + " is in use by another Shelfwire. Stop that one, or choose another --data-dir.");
            }
            Files.createDirectories(path.resolve("logs"));
            Files.deleteIfExists(path.resolve(RuntimeFile.NAME));
            return new DataDirectory(path, lock);
        } catch (IOException e) {
            throw new CannotStart(path + " cannot be used as the data directory: " + e);
        }
    }

    Path path() {
        return path;
    }

    Path resolve(String name) {
        return path.resolve(name);
    }

    <T> Optional<T> read(String name, Class<T> type) {
        try {
            return Files.exists(resolve(name))
                    ? Optional.of(Fields.JSON.readValue(resolve(name).toFile(), type))
                    : Optional.empty();
        } catch (IOException e) {
            throw new CannotStart(resolve(name) + " cannot be read.");
        }
    }

    void writePrivately(String name, Object value) {
        Path unused = writeText(name, Fields.JSON.valueToTree(value).toPrettyString());
    }

    /** Only this user can read it. A reader sees the old file or the new one, never a part. */
    Path writeText(String name, String text) {
        try {
            Path draft = Files.writeString(
                    Files.createTempFile(path, name, ".tmp"), text, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            return Files.move(draft, resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
