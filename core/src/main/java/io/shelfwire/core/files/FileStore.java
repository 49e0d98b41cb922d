package io.shelfwire.core.files;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.smallrye.mutiny.Uni;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Where the platform keeps files that callers fetch or send through signed URLs: in its own database, or on S3. */
public interface FileStore {

    /** A file whose key starts so is beyond the reach of retention, and stays until it is deleted. */
    String LASTING = "lasting/";

    /** The form of a media type that is safe in a header. */
    String MEDIA_TYPE = "[\\w.+-]{1,64}/[\\w.+-]{1,96}(;[!-~ ]{0,63}[!-~])?";

    /**
     * What a signed PUT may send.
     *
     * @param contentType any, if there is none
     * @param exact whether the size is known. S3 can hold an upload only to an exact size, but {@link #keep} checks too.
     */
    record Upload(
            @Nullable String contentType,
            long maxBytes,
            boolean exact,
            @Nullable String md5Hex) {

        public static Upload atMost(String contentType, long maxBytes) {
            return new Upload(contentType, maxBytes, false, null);
        }

        public static Upload of(@Nullable String contentType, long sizeBytes, @Nullable String md5Hex) {
            return new Upload(contentType, sizeBytes, true, md5Hex == null ? null : md5Hex.toLowerCase(Locale.ROOT));
        }

        public @Nullable String md5Base64() {
            return md5Hex == null
                    ? null
                    : Base64.getEncoder().encodeToString(HexFormat.of().parseHex(md5Hex));
        }

        /** The headers to send it with. */
        public Map<String, String> headers() {
            Map<String, String> headers = new TreeMap<>();
            Optional.ofNullable(contentType).ifPresent(type -> headers.put("content-type", type));
            Optional.ofNullable(md5Base64()).ifPresent(md5 -> headers.put("content-md5", md5));
            return headers;
        }
    }

    /** {@code storage} is {@code local} or {@code s3}; only S3 has a bucket and a region. */
    record Location(
            String storage,
            @Nullable String bucket,
            @Nullable String region) {

        /** The bucket, or {@code local}. */
        public String name() {
            return requireNonNullElse(bucket, storage);
        }
    }

    /** Whoever has it may use it, with these headers, until it expires. */
    record SignedUrl(String url, Map<String, String> headers, Instant expiresAt) {}

    /** On S3 it is a copy, under another key. Only a versioned bucket gives a {@code versionId}. */
    record Kept(String key, String etag, @Nullable String versionId, long sizeBytes) {}

    Location location();

    /** Stores a file that is already in memory, in place of any under that key. Keys hold only {@code A-Za-z0-9_./-}. */
    Uni<Void> put(String key, String contentType, byte[] content);

    /** The same for a file on the local disk, of any size. */
    Uni<Void> put(String key, String contentType, Path content);

    /** Something that changes whenever the file does, if there is one. */
    Uni<Optional<String>> version(String key);

    /** Copies a file to the local disk, or refuses if there is none of at most that size. */
    Uni<Void> fetch(String key, Path to, long maxBytes);

    static Refusal noSuchFile(long maxBytes) {
        return new Refusal(Problem.NOT_FOUND, "There is no such file of at most " + maxBytes + " bytes, or no longer.");
    }

    /** For a GET, which streams the file. */
    Uni<SignedUrl> downloadUrl(String key, Duration lifetime);

    /** For a PUT, which is streamed into the store. */
    Uni<SignedUrl> uploadUrl(String key, Upload upload, Duration lifetime);

    /** Deletes the file, if there is one. */
    Uni<Void> delete(String key);

    /** Puts a file beyond the reach of retention and of further uploads. It is empty if there is none of at most that size. */
    Uni<Optional<Kept>> keep(String key, long maxBytes);
}
