package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import java.net.URI;
import java.net.http.HttpRequest;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChannelTest extends EndToEnd {

    private static final List<ObjectNode> SHOP = List.of(Fields.of("kind", "shop_domain", "value", "Shop.Example.com"));

    private final Tenant tenant = newTenant();
    private final Api api = tenant.api();

    @Test
    void whatAChannelIsChangesOnlyInDraft() {
        JsonNode draft = draft();
        assertRefused(
                change(api, "/ofm/sales-channel/update", draft, "market_code", "FR"),
                400,
                "validation-error",
                "locale_codes");
        JsonNode french = change(
                        api, "/ofm/sales-channel/update", draft, "market_code", "fr", "locale_codes", List.of("fr_fr"))
                .data();
        JsonNode active = change(api, "/ofm/sales-channel/status", french, "status", "active")
                .data();

        assertRefused(
                change(api, "/ofm/sales-channel/update", active, "channel_code", "APP"),
                409,
                "invalid-state",
                "channel_code");
        JsonNode captioned = change(api, "/ofm/sales-channel/update", active, "caption", "Paris")
                .data();
        assertThat(api.drain("/ofm/sales-channel/list", "sales_channels", "market_code", "fr", "channel_code", "pos"))
                .containsExactly(captioned);
    }

    @Test
    void anExternalIdResolvesToTheActiveChannelOrTheOnlyOne() {
        assertRefused(resolve(), 404, "not-found");
        JsonNode first = draft();
        assertThat(resolve().data()).isEqualTo(first);
        JsonNode second = draft();
        assertRefused(resolve(), 409, "ambiguous");

        JsonNode active = change(api, "/ofm/sales-channel/status", second, "status", "active")
                .data();

        assertThat(resolve().data()).isEqualTo(active);
        assertRefused(
                change(api, "/ofm/sales-channel/update", get(tenant.channel()), "external_ids", SHOP),
                409,
                "external-id-active-in-use");
    }

    @Test
    void aConfigurationIsUploadedThenFixedAndNeverInAnEvent() {
        JsonNode channel = get(tenant.channel());
        JsonNode signed =
                change(api, "/ofm/sales-channel/config/presign", channel).data();
        JsonNode key = signed.path("config_s3_key");
        HttpRequest upload = HttpRequest.newBuilder(
                        URI.create(signed.at("/presign/upload_url").asText()))
                .header(
                        "content-type",
                        signed.at("/presign/headers/content-type").asText())
                .PUT(HttpRequest.BodyPublishers.ofString("{\"theme\":\"plum\"}"))
                .build();
        assertRefused(
                change(api, "/ofm/sales-channel/config/complete", channel, "config_s3_key", key),
                404,
                "not-found",
                "config_s3_key");
        assertThat(Api.exchange(upload).statusCode()).isEqualTo(200);
        assertRefused(
                change(api, "/ofm/sales-channel/config/complete", draft(), "config_s3_key", key),
                400,
                "validation-error",
                "config_s3_key");

        JsonNode configured = change(api, "/ofm/sales-channel/config/complete", channel, "config_s3_key", key)
                .data();

        assertThat(configured.at("/config/config_size_bytes").asInt()).isEqualTo(16);
        assertThat(Api.exchange(upload).statusCode()).isEqualTo(409);
        assertThat(Api.exchange(HttpRequest.newBuilder(URI.create(
                                        get(tenant.channel()).path("config_url").asText()))
                                .build())
                        .body())
                .contains("plum");
        assertThat(tenant.feed("action", "sales-channel-configured").toString())
                .contains(key.asText())
                .doesNotContain("plum");
    }

    private JsonNode draft() {
        return api.post(
                        "/ofm/sales-channel/create",
                        "logical_guid",
                        tenant.facility(),
                        "channel_code",
                        "POS",
                        "market_code",
                        "US",
                        "locale_codes",
                        List.of("en-US"),
                        "external_ids",
                        SHOP)
                .data();
    }

    private JsonNode get(String channel) {
        return api.post("/ofm/sales-channel/get", "channel_guid", channel).data();
    }

    private Response resolve() {
        return api.post(
                "/ofm/sales-channel/resolve",
                "external_id_kind",
                "shop_domain",
                "external_id_value",
                "SHOP.example.com");
    }
}
