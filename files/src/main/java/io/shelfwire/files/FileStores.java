package io.shelfwire.files;

import io.shelfwire.core.Settings;
import io.shelfwire.core.files.FileStore;
import io.vertx.mutiny.core.Vertx;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;

/** Chooses the store. */
final class FileStores {

    private FileStores() {}

    @Produces
    @Singleton
    static FileStore choose(FileSettings settings, Settings platform, Chunks chunks, Links links, Vertx vertx) {
        if (settings.bucket().isEmpty()
                && !platform.sandbox()
                && platform.publicUrl().startsWith("http://127.0.0.1")) {
            Logger.getLogger(FileStores.class)
                    .warn("File URLs will work only on this host. Set SHELFWIRE_PUBLIC_URL or SHELFWIRE_FILES_BUCKET.");
        }
        return settings.bucket()
                .<FileStore>map(bucket -> S3Files.connect(settings, bucket))
                .orElseGet(() -> new DatabaseFiles(chunks, links, vertx));
    }
}
