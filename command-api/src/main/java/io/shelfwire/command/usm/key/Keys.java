package io.shelfwire.command.usm.key;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.usm.ApiKey;
import io.shelfwire.core.usm.Validity;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;

/** Revokes API keys. */
final class Keys {

    static final int MAX_ACTIVE_PER_ORG = 1024;
    static final Where ACTIVE = Where.of("status = 'active'");

    private Keys() {}

    static Where of(UUID serviceAccount) {
        return Where.of("service_account_guid = ?", serviceAccount);
    }

    /** Making a key and revoking many take turns, so that a revocation misses none that was made before it. */
    static Uni<?> takeTurn(Transaction tx) {
        return tx.takeTurn("api keys");
    }

    /** A key that passed the gate just before its revocation must not leave a successor. */
    static Uni<?> requireCallerNotRevoked(Transaction tx) {
        String fingerprint = tx.caller().context().apiKeyFingerprint();
        return fingerprint == null
                ? Uni.createFrom().voidItem()
                : tx.shareAll(ApiKey.KIND, ACTIVE.and("fingerprint = ?", fingerprint), 1)
                        .invoke(found -> {
                            if (found.isEmpty()) {
                                throw new Refusal(Problem.INVALID_API_KEY, "The API key has been revoked.");
                            }
                        });
    }

    static Uni<Integer> revokeAll(Transaction tx, Where which) {
        return tx.lockAll(ApiKey.KIND, ACTIVE.and(which), MAX_ACTIVE_PER_ORG)
                .invoke(keys -> keys.forEach(key -> revoke(tx, key)))
                .map(List::size);
    }

    static Stored<ApiKey> revoke(Transaction tx, Stored<ApiKey> key) {
        return key.state().status() == Validity.DOOMED
                ? key
                : tx.update(key, Decision.of(key.state().withStatus(Validity.DOOMED), new ApiKey.Revoked()));
    }
}
