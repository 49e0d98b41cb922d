package io.shelfwire.storefront.v1;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.http.Call;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.Tag;
import io.shelfwire.storefront.Words;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One operation that an agent has asked for, by HTTP or through MCP.
 *
 * @param ids the values in the operation's path
 * @param body with the platform's spelling of its names
 */
record Ask(
        Operation operation,
        Agent agent,
        Map<String, String> ids,
        ObjectNode body,
        @Nullable String idempotencyKey,
        Call call) {
    static List<Locale> locales(Call call) {
        return Words.wanted(call.header("accept-language").orElse(null));
    }

    <T> T bind(Class<T> type) {
        return call.bind(body, type, "");
    }

    UUID userId() {
        return id("userId", Tag.USR, Denial.Code.USER_NOT_FOUND);
    }

    UUID storefrontId() {
        return id("storefrontId", Tag.STF, Denial.Code.INVALID_STOREFRONT_ID);
    }

    UUID productId() {
        return id("productId", Tag.PRD, Denial.Code.INVALID_PRODUCT_ID);
    }

    private UUID id(String name, Tag tag, Denial.Code otherwise) {
        return tag.off(ids.getOrDefault(name, ""))
                .orElseThrow(() -> otherwise.deny().about(name));
    }
}
