package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Routes;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class MetadataTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();
    private static final JsonSchemaFactory SCHEMAS = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012);

    private final Api api = TENANT.newServiceAccount("integration_view");

    @Test
    void everyKindOfEventThatAnyTestHasCausedIsInTheCatalogAndFitsItsSchema() throws Exception {
        TENANT.ship(line(stocked(TENANT, 1), 1)).data();
        TENANT.publishAll();
        TENANT.feed();
        Map<String, JsonSchema> catalog = api.drain("/ipm/event/catalog/list", "items", "limit", 7).stream()
                .collect(Collectors.toMap(MetadataTest::key, entry -> SCHEMAS.getSchema(entry.path("schema"))));

        List<JsonNode> events = sql(
                        "select payload from (select payload, row_number() over (partition by service, action order by random()) as n from feed_event) e where n <= 20")
                .stream()
                .map(Fields::parse)
                .toList();

        assertThat(catalog)
                .containsKeys("ics/stock-shipped", "rbs/subscription-registered")
                .doesNotContainKey("uas/user-created");
        assertThat(events).hasSizeGreaterThan(20).allSatisfy(event -> assertThat(
                        catalog.get(key(event)).validate(event))
                .as(key(event))
                .isEmpty());
        JsonNode sale = TENANT.feed("action", "stock-shipped").get(0);
        assertThat(catalog.get("ics/stock-shipped")
                        .validate(sale.<ObjectNode>deepCopy().set("data", Fields.of())))
                .isNotEmpty();
    }

    @Test
    void everyActionOfEveryExportContractHasASpecimenThatFitsTheContractsSchema() {
        List<JsonNode> contracts = api.drain("/ipm/export/contract/list", "contracts", "limit", 2);
        assertThat(each(contracts, "/service")).contains("ics", "ipm", "ofm", "pmc", "pvm", "rbs");

        for (JsonNode contract : contracts) {
            JsonSchema schema = SCHEMAS.getSchema(
                    Routes.fetch(PLATFORM, contract.path("schema_url").asText()));
            for (JsonNode action : contract.path("actions")) {
                JsonNode specimen = api.post("/ipm/specimen/get", "service", contract.path("service"), "action", action)
                        .data();
                assertThat(specimen.path("action")).isEqualTo(action);
                assertThat(schema.validate(specimen)).as(action.asText()).isEmpty();
                assertThat(specimen.toString()).doesNotContain("sealed", "challenge");
            }
        }
        assertRefused(api.post("/ipm/specimen/get", "action", "nothing-happened"), 404, "not-found", "action");
    }

    @Test
    void theLifecyclesAreTheMovesThatTheRoutesAllow() {
        JsonNode chart = api.post("/ipm/lifecycle/list", "service", "pvm", "entity_type", "vendor")
                .data()
                .at("/items/0");
        assertThat(each(chart.path("terminal_states"), "")).containsExactly("doomed");

        for (JsonNode to : chart.path("states")) {
            JsonNode vendor = TENANT.api().post("/pvm/vendor").data();
            Response move = TENANT.api()
                    .post(
                            "/pvm/vendor/status",
                            "vendor_id",
                            vendor.path("vendor_id"),
                            "status",
                            to,
                            "expected_revision",
                            vendor.path("revision"));
            assertThat(move.status() == 200)
                    .isEqualTo(chart.path("transitions")
                            .valueStream()
                            .anyMatch(Fields.of("from", "unverified", "to", to)::equals));
        }
        assertThat(each(api.post("/ipm/lifecycle/list").data().path("items"), "/entity_type"))
                .contains("org", "webhook", "subscription", "variant", "invitation");
        assertThat(api.post("/ipm/export/contract/list", "service", "unknown")
                        .data()
                        .path("contracts"))
                .isEmpty();
    }

    @Test
    void thePaginationNotesAreWhatTheListsDo() {
        JsonNode notes = api.post("/ipm/pagination/get", "service", "ipm").data();
        JsonNode page = api.post("/ipm/cdc/list").data();

        assertThat(page.path("items")).hasSize(notes.path("default_limit").asInt());
        assertThat(notes.at("/services/0/next_token_type").asText())
                .isEqualToIgnoringCase(page.path("next_token").getNodeType().name());
    }

    private static String key(JsonNode described) {
        return described.path("service").asText() + "/"
                + described.path("action").asText();
    }
}
