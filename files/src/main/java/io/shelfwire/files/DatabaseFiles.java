package io.shelfwire.files;

import io.shelfwire.core.files.FileStore;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import java.util.Map;

/** The platform's own store. It is in PostgreSQL so that every node has it, and the database's backup holds it. */
record DatabaseFiles(Chunks chunks, Links links) implements FileStore {

    @Override
    public Location location() {
        return new Location("local", null, null);
    }

    @Override
    public Uni<Void> put(String key, String contentType, byte[] content) {
        return chunks.write(key, contentType, Multi.createFrom().item(Buffer.buffer(content)));
    }

    @Override
    public Uni<SignedUrl> downloadUrl(String key, Duration lifetime) {
        return Uni.createFrom().item(links.issue(key, Links.DOWNLOAD, Map.of(), lifetime));
    }

    @Override
    public Uni<SignedUrl> uploadUrl(String key, String contentType, long sizeBytes, Duration lifetime) {
        String use = Links.upload(contentType, Long.toString(sizeBytes));
        return Uni.createFrom().item(links.issue(key, use, Map.of("content-type", contentType), lifetime));
    }
}
