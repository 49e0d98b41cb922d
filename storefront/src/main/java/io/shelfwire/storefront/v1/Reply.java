package io.shelfwire.storefront.v1;

import io.shelfwire.storefront.Camel;
import org.jspecify.annotations.Nullable;

/** An answer of {@code /v1}, as it is sent and remembered. */
record Reply(int status, String json, @Nullable Long retryAfterSeconds) {
    static Reply of(int status, Object body) {
        return new Reply(status, Camel.write(body), null);
    }
}
