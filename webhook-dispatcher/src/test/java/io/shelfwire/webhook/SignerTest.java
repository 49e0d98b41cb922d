package io.shelfwire.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.core.ipm.SignatureScheme;
import io.shelfwire.core.subscriber.DeliveryReason;
import io.shelfwire.delivery.Message;
import java.time.Instant;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The expected signatures were made with {@code openssl dgst -sha256 -mac HMAC}. */
class SignerTest {

    private static final Instant AT = Instant.ofEpochSecond(1_770_000_000);
    private static final Message MESSAGE =
            new Message(new UUID(0, 1), DeliveryReason.VERIFY, null, Instant.EPOCH, "{\"tea\":\"thé\"}");

    @Test
    void tV1SignsWithTheHexDecodedSecret() {
        assertThat(new Signer(SignatureScheme.T_V1, "00ff10").headers(MESSAGE, AT))
                .containsEntry(
                        "X-Marea-Signature",
                        "t=1770000000,v1=3623a0cbfdd3d49ff1a9ebbcc798686a1408e8a1479c857be29dfe17dcd8dfe3")
                .containsEntry("X-Marea-Event-Id", MESSAGE.id().toString());
    }

    @Test
    void sha256HexSignsWithTheSecretsOwnBytes() {
        assertThat(new Signer(SignatureScheme.SHA256_HEX, "whsec_00ff10").headers(MESSAGE, AT))
                .containsEntry(
                        "X-Warpweb-Signature",
                        "sha256=42adbb6845e2baa617a9fde609b38e6a9f4268d48974b0fa32578ec64fd46464")
                .containsEntry("X-Warpweb-Timestamp", "1770000000");
    }

    @Test
    void thePreviousSecretSignsOnlyUntilItsOverlapEnds() {
        Signer signer = new Signer(SignatureScheme.STANDARD, "whsec_AAAA", "whsec_BBBB", AT);

        assertThat(signer.headers(MESSAGE, AT.minusSeconds(1)).get("webhook-signature"))
                .matches("v1,\\S+ v1,\\S+");
        assertThat(signer.headers(MESSAGE, AT))
                .isEqualTo(new Signer(SignatureScheme.STANDARD, "whsec_AAAA").headers(MESSAGE, AT));
    }
}
