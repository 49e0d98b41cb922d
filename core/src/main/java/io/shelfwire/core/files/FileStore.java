package io.shelfwire.core.files;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where the platform keeps files that callers fetch or send through signed URLs: in its own database, or on S3. */
public interface FileStore {

    /** {@code storage} is {@code local} or {@code s3}; only S3 has a bucket and a region. */
    record Location(
            String storage,
            @Nullable String bucket,
            @Nullable String region) {}

    /** Whoever has it may use it, with these headers, until it expires. */
    record SignedUrl(String url, Map<String, String> headers, Instant expiresAt) {}

    /** On S3 it is a copy, under another key. Only a versioned bucket gives a {@code versionId}. */
    record Kept(String key, String etag, @Nullable String versionId, long sizeBytes) {}

    Location location();

    /** Stores a file that is already in memory, in place of any under that key. Keys hold only {@code A-Za-z0-9_./-}. */
    Uni<Void> put(String key, String contentType, byte[] content);

    /** For a GET, which streams the file. */
    Uni<SignedUrl> downloadUrl(String key, Duration lifetime);

    /** For a PUT, which is streamed into the store. S3 cannot hold it to the size, but {@link #keep} does. */
    Uni<SignedUrl> uploadUrl(String key, String contentType, long maxBytes, Duration lifetime);

    /** Puts a file beyond the reach of retention and of further uploads. It is empty if there is none of at most that size. */
    Uni<Optional<Kept>> keep(String key, long maxBytes);
}
