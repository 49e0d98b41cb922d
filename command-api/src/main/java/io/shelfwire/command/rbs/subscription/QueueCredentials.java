package io.shelfwire.command.rbs.subscription;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.rbs.Subscription;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.secret.Vault;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How the caller wants the platform to sign in to AWS. */
public record QueueCredentials(
        Subscription.Auth.Mode mode,

        @Size(max = 2048) @Pattern(regexp = "arn:aws[a-z-]*:iam::\\d{12}:role/[\\w+=,.@/-]+") @Nullable String roleArn,

        @Pattern(regexp = "\\w{1,128}") @Nullable String accessKeyId,
        @Size(min = 1, max = 256) @Nullable String secretAccessKey) {

    /** The external id is the org's own and never the caller's choice, so no org can borrow another's role. */
    Subscription.Auth sealed(Vault vault, UUID orgGuid) {
        if (mode == Subscription.Auth.Mode.ASSUME_ROLE) {
            String externalId = "shelfwire-" + vault.sign("external id of " + orgGuid);
            return new Subscription.Auth(
                    mode, Refusal.required(roleArn, "auth.role_arn"), externalId, null, null, null);
        }
        String keyId = Refusal.required(accessKeyId, "auth.access_key_id");
        String secret = Refusal.required(secretAccessKey, "auth.secret_access_key");
        String last4 = keyId.substring(Math.max(0, keyId.length() - 4));
        return new Subscription.Auth(mode, null, null, last4, vault.seal(keyId), vault.seal(secret));
    }

    /** Sealing never gives the same text twice, so a key that is sent again keeps the form that it has. */
    Subscription.Auth replacing(Subscription.Auth current, Vault vault, UUID orgGuid) {
        Subscription.Auth next = sealed(vault, orgGuid);
        boolean sameKey = mode == Subscription.Auth.Mode.ACCESS_KEY
                && holds(current.sealedAccessKeyId(), accessKeyId, vault)
                && holds(current.sealedSecretAccessKey(), secretAccessKey, vault);
        return sameKey ? current : next;
    }

    private static boolean holds(@Nullable String sealed, @Nullable String plain, Vault vault) {
        return sealed != null && plain != null && Secrets.same(vault.open(sealed), plain);
    }
}
