package io.shelfwire.files;

import io.shelfwire.core.Settings;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.http.Edge;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.secret.Vault;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;

/** Signs and checks the own store's URLs. A signature holds for one key and one use, until one time. */
@Singleton
final class Links {

    static final String DOWNLOAD = "GET";
    static final String ANY_TYPE = "any";

    private final String publicUrl;
    private final Vault vault;
    private final Clock clock;

    Links(Settings settings, Vault vault, Clock clock) {
        this.publicUrl = settings.publicUrl().replaceAll("/+$", "");
        this.vault = vault;
        this.clock = clock;
    }

    static String upload(String contentType, String maxBytes, String md5) {
        return "PUT " + maxBytes + " " + contentType + (md5.isEmpty() ? "" : "\n" + md5);
    }

    FileStore.SignedUrl issue(String key, String use, Map<String, String> headers, Duration lifetime) {
        Instant expiry = clock.instant().plus(lifetime).truncatedTo(ChronoUnit.SECONDS);
        String expires = Long.toString(expiry.getEpochSecond());
        String url =
                publicUrl + Edge.STREAMED + key + "?expires=" + expires + "&signature=" + signature(key, use, expires);
        return new FileStore.SignedUrl(url, headers, expiry);
    }

    void require(String key, String use, String expires, String signature) {
        if (!expires.matches("\\d{1,12}") || !Secrets.same(signature, signature(key, use, expires))) {
            throw Refusal.about(Problem.INVALID_LINK, "signature", "is not for this file, method, type and size");
        }
        if (!clock.instant().isBefore(Instant.ofEpochSecond(Long.parseLong(expires)))) {
            throw Refusal.about(Problem.INVALID_LINK, "expires", "has passed");
        }
    }

    private String signature(String key, String use, String expires) {
        return vault.sign(String.join("\n", "file", key, expires, use));
    }
}
