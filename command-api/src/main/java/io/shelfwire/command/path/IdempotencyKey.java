package io.shelfwire.command.path;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Binder;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.secret.Vault;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * A caller's idempotency key, and the request that it was sent with.
 *
 * @param scope stands for the key with its org, caller and route
 * @param request stands for the body, whatever the order of its fields and whichever credential it holds
 */
record IdempotencyKey(String scope, String request) {

    private static final Set<String> IGNORED =
            Set.of("idempotency_key", "session_guid", "api_key", "session_fingerprint", "api_key_fingerprint");

    static Optional<IdempotencyKey> of(Call call, Caller caller, Cause cause, Vault vault) {
        Optional<String> header = call.header("idempotency-key");
        if (header.filter(key -> key.length() > Binder.DEFAULT_MAX_SIZE).isPresent()) {
            throw Refusal.invalid("Idempotency-Key", "must hold at most " + Binder.DEFAULT_MAX_SIZE + " characters");
        }
        if (header.isPresent()
                && cause.idempotencyKey() != null
                && !header.get().equals(cause.idempotencyKey())) {
            throw Refusal.invalid("idempotency_key", "disagrees with the Idempotency-Key header");
        }
        // Signed rather than hashed, since a body may hold a passcode, which a plain hash would let someone guess at.
        return header.or(() -> Optional.ofNullable(cause.idempotencyKey()))
                .map(key -> new IdempotencyKey(
                        vault.sign(String.join(
                                " ", "" + caller.orgGuid(), caller.context().actor(), call.path(), key)),
                        vault.sign(caller.context().logicalGuid() + " " + Json.store(canonical(call.body(), true)))));
    }

    static Optional<IdempotencyKey> of(Errand errand, Vault vault) {
        return Optional.ofNullable(errand.idempotencyKey())
                .map(key -> new IdempotencyKey(
                        vault.sign(String.join(" ", errand.caller().context().actor(), errand.route(), key)),
                        vault.sign(Json.store(canonical(errand.request(), false)))));
    }

    private static Object canonical(JsonNode node, boolean mayHoldCredential) {
        if (node.isObject()) {
            Map<String, Object> sorted = new TreeMap<>();
            node.properties().stream()
                    .filter(field -> !(mayHoldCredential && IGNORED.contains(field.getKey())))
                    .forEach(field -> sorted.put(
                            field.getKey(),
                            canonical(field.getValue(), field.getKey().equals("request_context"))));
            return sorted;
        }
        return node.isArray()
                ? node.valueStream().map(item -> canonical(item, false)).toList()
                : node;
    }
}
