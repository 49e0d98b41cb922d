package io.shelfwire.command.path;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * A command that comes by another way than a route of the API, and so says itself what a call would.
 *
 * @param route with the caller and the key, the scope of its idempotency
 * @param request what a repeat must say again
 */
public record Errand(Caller caller, String reason, @Nullable String idempotencyKey, String route, JsonNode request) {
    /** One that has no idempotency key. */
    public static Errand once(Caller caller, String reason) {
        return new Errand(caller, reason, null, "", Json.PUBLIC.createObjectNode());
    }
}
