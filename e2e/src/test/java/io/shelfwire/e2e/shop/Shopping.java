package io.shelfwire.e2e.shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.List;

/** A test of hosted shops. */
abstract class Shopping extends EndToEnd {
    static ObjectNode product(String title, Object price, Object... more) {
        return Fields.of(with(more, "title", title, "price", price));
    }

    static ObjectNode manifest(List<ObjectNode> products, Object... more) {
        return Fields.of(with(more, "name", "Shop " + unique(), "products", products));
    }

    static Shopper at(String url) {
        return new Shopper(STACK.runtime().url(), url);
    }

    static Shopper at(JsonNode storefront) {
        return at(storefront.at("/_links/publicUrl").asText());
    }

    /** An id as the rest of the platform has it. */
    static String guid(String id) {
        return id.replaceFirst("\\w+_(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-");
    }

    static JsonNode denied(Response response, int status, String code) {
        JsonNode error = response.envelope().path("error");
        assertThat(response.status() + " " + error.path("code").asText())
                .as(response.envelope().toString())
                .isEqualTo(status + " " + code);
        return error;
    }

    static void invalid(Response response, String param) {
        assertThat(denied(response, 400, "invalid_request").path("param").asText())
                .isEqualTo(param);
    }
}
