package io.shelfwire.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.ipm.SignatureScheme;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.delivery.Message;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the headers that identify and sign one message. */
record Signer(
        SignatureScheme scheme, String secret, @Nullable String previous, Instant previousUntil) {

    Signer(SignatureScheme scheme, String secret) {
        this(scheme, secret, null, Instant.MIN);
    }

    static Signer of(Webhook webhook, Vault vault) {
        Webhook.Keys keys = webhook.keys();
        String previous = keys.sealedPreviousSecret() == null ? null : vault.open(keys.sealedPreviousSecret());
        return new Signer(
                webhook.signatureScheme(),
                vault.open(keys.sealedSecret()),
                previous,
                requireNonNullElse(keys.previousSecretExpiresAt(), Instant.MIN));
    }

    Map<String, String> headers(Message message, Instant now) {
        String id = message.id().toString();
        String seconds = Long.toString(now.getEpochSecond());
        String type = message.retold() != null
                ? message.retold().type()
                : message.event() == null
                        ? "webhook-" + Json.word(message.reason())
                        : message.event().action();
        return switch (scheme) {
            case STANDARD -> {
                String signatures = Stream.of(secret, now.isBefore(previousUntil) ? previous : null)
                        .filter(Objects::nonNull)
                        .map(valid ->
                                Base64.getDecoder().decode(valid.substring(SignatureScheme.SECRET_PREFIX.length())))
                        .map(key -> "v1," + Base64.getEncoder().encodeToString(sign(key, id + "." + seconds, message)))
                        .collect(Collectors.joining(" "));
                yield Map.of("webhook-id", id, "webhook-timestamp", seconds, "webhook-signature", signatures);
            }
            case T_V1 -> {
                String signature = HexFormat.of().formatHex(sign(HexFormat.of().parseHex(secret), seconds, message));
                yield Map.of(
                        "X-Marea-Signature",
                        "t=" + seconds + ",v1=" + signature,
                        "X-Marea-Event-Id",
                        id,
                        "X-Marea-Event-Type",
                        type,
                        "X-Marea-Source",
                        "merchant");
            }
            case SHA256_HEX -> {
                String signature = HexFormat.of().formatHex(sign(secret.getBytes(UTF_8), seconds, message));
                yield Map.of(
                        "X-Warpweb-Signature", "sha256=" + signature,
                        "X-Warpweb-Timestamp", seconds,
                        "X-Warpweb-Event-Id", id,
                        "X-Warpweb-Event-Type", type);
            }
        };
    }

    @Override
    public String toString() {
        return "Signer[" + scheme + "]";
    }

    private static byte[] sign(byte[] key, String prefix, Message message) {
        return Secrets.hmacSha256(key, (prefix + "." + message.body()).getBytes(UTF_8));
    }
}
