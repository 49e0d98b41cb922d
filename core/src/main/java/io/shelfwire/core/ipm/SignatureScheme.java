package io.shelfwire.core.ipm;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.shelfwire.core.secret.Secrets;
import java.util.Base64;
import java.util.HexFormat;

/** The conventions in which a webhook can be signed. All are HMAC-SHA256 over the exact bytes sent. */
public enum SignatureScheme {
    /** The Standard Webhooks specification. */
    STANDARD,
    @JsonProperty("t-v1")
    T_V1,
    @JsonProperty("sha256-hex")
    SHA256_HEX;

    public static final String SECRET_PREFIX = "whsec_";

    /** A new secret, in the form that this scheme's receivers expect. */
    public String newSecret() {
        byte[] key = Secrets.randomBytes(32);
        return switch (this) {
            case STANDARD -> SECRET_PREFIX + Base64.getEncoder().encodeToString(key);
            case T_V1 -> HexFormat.of().formatHex(key);
            case SHA256_HEX -> SECRET_PREFIX + HexFormat.of().formatHex(key);
        };
    }
}
