package io.shelfwire.storefront.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.shelfwire.core.usm.Validity;
import io.smallrye.mutiny.Uni;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes and revokes the keys to {@code /v1}. Only a hash of each is kept. */
public final class Keys {
    public static final int RPM = 60;

    static final int MAX_PER_ACCOUNT = 100;
    static final Where ACTIVE = Where.status(Validity.ACTIVE);

    private static final int USER_RPD = 10_000;
    private static final int SHOWN_CHARACTERS = 12;
    private static final int RANDOM_CHARACTERS = 24;
    private static final String ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    private static final SecureRandom RANDOM = new SecureRandom();

    /** {@code key} is shown this once. */
    public record IssuedKey(Stored<AgentKey> agentKey, String key) implements Wrapper {}

    private Keys() {}

    public static String fingerprint(String key) {
        return Secrets.hash("agent_key:" + key);
    }

    /** For an account that is locked, in its org. It may call as often as the developer's user keys may. */
    public static Uni<IssuedKey> forUser(
            Transaction tx, Account account, List<AgentKey.Scope> scopes, @Nullable String label) {
        String key = draw("mk_user_");
        return tx.requireFewer(AgentKey.KIND, ACTIVE, MAX_PER_ACCOUNT, "keys of an account")
                .chain(() -> tx.findInAnyOrg(AgentKey.KIND, Where.id(account.developerKeyId())))
                .map(developer ->
                        requireNonNullElse(developer.orElseThrow().state().userRpm(), RPM))
                .map(rpm -> insert(
                        tx,
                        key,
                        blank(key, scopes, rpm, USER_RPD)
                                .withUserGuid(account.id())
                                .withLabel(label)));
    }

    static IssuedKey forDeveloper(
            Transaction tx, List<AgentKey.Scope> scopes, int rpm, int rpd, int userRpm, Vault vault) {
        String key = draw("mk_dev_");
        return insert(
                tx,
                key,
                blank(key, scopes, rpm, rpd)
                        .withUserRpm(userRpm)
                        .withSealedSigningSecret(vault.seal(signingSecret(key))));
    }

    public static List<AgentKey.Scope> among(@Nullable List<AgentKey.Scope> asked, List<AgentKey.Scope> allowed) {
        if (asked != null && (asked.isEmpty() || !allowed.containsAll(asked))) {
            throw Refusal.invalid(
                    "scopes",
                    "must be some of " + allowed.stream().map(Json::word).collect(Collectors.joining(", ")));
        }
        return asked == null
                ? allowed
                : allowed.stream().filter(asked::contains).toList();
    }

    static Decision<AgentKey> revoked(AgentKey key) {
        return Decision.moved(Validity.MACHINE, key.status(), Validity.DOOMED, key::withStatus);
    }

    /** HKDF-SHA256 of the key's SHA-256, with no salt, so that its holder can work it out. */
    private static String signingSecret(String key) {
        byte[] extracted = Secrets.hmacSha256(new byte[32], HexFormat.of().parseHex(Secrets.hash(key)));
        return HexFormat.of().formatHex(Secrets.hmacSha256(extracted, "agent-webhook\1".getBytes(UTF_8)));
    }

    private static AgentKey blank(String key, List<AgentKey.Scope> scopes, int rpm, int rpd) {
        return new AgentKey(
                Ids.next(),
                null,
                key.substring(0, SHOWN_CHARACTERS),
                scopes,
                rpm,
                rpd,
                null,
                Validity.ACTIVE,
                fingerprint(key),
                null,
                null);
    }

    private static IssuedKey insert(Transaction tx, String key, AgentKey record) {
        return new IssuedKey(tx.insert(AgentKey.KIND, Decision.created(record)), key);
    }

    private static String draw(String prefix) {
        return RANDOM.ints(RANDOM_CHARACTERS, 0, ALPHABET.length())
                .mapToObj(at -> ALPHABET.substring(at, at + 1))
                .collect(Collectors.joining("", prefix, ""));
    }
}
