package io.shelfwire.storefront;

import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.secret.Vault;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A token that names one record until some time, and is stored nowhere. It also stops working when what it was bound to changes. */
public record Pass(UUID id, long expiresAt, String signature) {
    private static final Pattern FORM = Pattern.compile("([0-9a-f]{32})([0-9a-f]{8})([\\w-]{22})");

    public static String issue(Vault vault, String boundTo, UUID id, Instant expiresAt) {
        return "%s%08x%s"
                .formatted(
                        Tag.hex(id), expiresAt.getEpochSecond(), sign(vault, boundTo, id, expiresAt.getEpochSecond()));
    }

    public static Optional<Pass> read(String token) {
        Matcher parts = FORM.matcher(token);
        return parts.matches()
                ? Optional.of(new Pass(Tag.unhex(parts.group(1)), Long.parseLong(parts.group(2), 16), parts.group(3)))
                : Optional.empty();
    }

    public boolean holds(Vault vault, String boundTo, Instant now) {
        return now.getEpochSecond() < expiresAt && Secrets.same(signature, sign(vault, boundTo, id, expiresAt));
    }

    private static String sign(Vault vault, String boundTo, UUID id, long expiresAt) {
        return vault.sign("pass " + id + " " + expiresAt + " " + boundTo);
    }
}
