package io.shelfwire.files;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.files.FileStore;
import io.smallrye.mutiny.Uni;
import io.vertx.core.file.OpenOptions;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.core.buffer.Buffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** The platform's own store. It is in PostgreSQL so that every node has it, and the database's backup holds it. */
record DatabaseFiles(Chunks chunks, Links links, Vertx vertx) implements FileStore {

    @Override
    public Location location() {
        return new Location("local", null, null);
    }

    @Override
    public Uni<Void> put(String key, String contentType, byte[] content) {
        return chunks.write(key, contentType, Chunks.of(content));
    }

    @Override
    public Uni<Void> put(String key, String contentType, Path content) {
        return vertx.fileSystem()
                .open(content.toString(), new OpenOptions().setWrite(false).setCreate(false))
                .chain(file -> chunks.write(
                                key,
                                contentType,
                                file.setReadBufferSize(Chunks.CHUNK_BYTES)
                                        .toMulti()
                                        .map(Buffer::getDelegate))
                        .eventually(file::close));
    }

    @Override
    public Uni<Optional<String>> version(String key) {
        return chunks.find(key).map(found -> found.map(content -> content.id().toString()));
    }

    @Override
    public Uni<Void> fetch(String key, Path to, long maxBytes) {
        return chunks.find(key)
                .map(found -> found.filter(content -> content.sizeBytes() <= maxBytes)
                        .orElseThrow(() -> FileStore.noSuchFile(maxBytes)))
                .chain(content -> vertx.fileSystem()
                        .open(to.toString(), new OpenOptions().setTruncateExisting(true))
                        .chain(file -> chunks.read(content, chunk -> file.write(Buffer.newInstance(chunk)))
                                .eventually(file::close)));
    }

    @Override
    public Uni<SignedUrl> downloadUrl(String key, Duration lifetime) {
        return Uni.createFrom().item(links.issue(key, Links.DOWNLOAD, Map.of(), lifetime));
    }

    @Override
    public Uni<SignedUrl> uploadUrl(String key, Upload upload, Duration lifetime) {
        String md5 = requireNonNullElse(upload.md5Hex(), "");
        String use =
                Links.upload(requireNonNullElse(upload.contentType(), Links.ANY_TYPE), "" + upload.maxBytes(), md5);
        SignedUrl signed = links.issue(key, use, upload.headers(), lifetime);
        String terms = "&max_bytes=" + upload.maxBytes() + (md5.isEmpty() ? "" : "&md5=" + md5)
                + (upload.contentType() == null ? "&type=" + Links.ANY_TYPE : "");
        return Uni.createFrom().item(new SignedUrl(signed.url() + terms, signed.headers(), signed.expiresAt()));
    }

    @Override
    public Uni<Void> delete(String key) {
        return chunks.delete(key);
    }

    @Override
    public Uni<Optional<Kept>> keep(String key, long maxBytes) {
        return chunks.keep(key).map(found -> found.filter(content -> content.sizeBytes() <= maxBytes)
                .map(content -> new Kept(key, content.id().toString(), null, content.sizeBytes())));
    }
}
