package io.shelfwire.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A verified org with one facility, one active channel, and what a style needs.
 *
 * @param api calls as the owner, in the org and at the facility
 */
public record Tenant(
        Platform.Person owner,
        Api api,
        String orgcode,
        String orgGuid,
        String facility,
        String channel,
        String category,
        String vendor,
        String manufacturer) {

    private static final Map<String, String> DEFAULT_POLICIES = Map.of("policy_version", "default");

    /** A quantity of a variant. */
    public record Line(String variantId, Number qty) {}

    public static Tenant found(Platform platform) {
        String orgcode = "T" + UUID.randomUUID().toString().substring(0, 8).toUpperCase(Locale.ROOT);
        return found(platform, platform.newPerson(), orgcode);
    }

    public static Tenant found(Platform platform, Platform.Person owner, String orgcode) {
        JsonNode org = owner.api()
                .post(
                        "/ofm/org/create",
                        "orgcode",
                        orgcode,
                        "invitation_code",
                        platform.newInvitation(),
                        "user_guid",
                        owner.userId())
                .data();
        String orgGuid = org.path("org_guid").asText();
        platform.operator()
                .post(
                        "/operator/ofm_orgstatusset",
                        "org_guid",
                        orgGuid,
                        "status",
                        "verified",
                        "expected_revision",
                        org.path("revision"))
                .data();
        Api inOrg = owner.api().with("x-orgcode", orgcode);
        String facility = newFacility(inOrg, "MAIN");
        Api api = inOrg.with("x-logical-guid", facility);
        String division = inStatus(api, "division", "active", Fields.of());
        String department = inStatus(api, "department", "active", Fields.of("division_id", division));
        return new Tenant(
                owner,
                api,
                orgcode,
                orgGuid,
                facility,
                newChannel(api, facility, "WEB"),
                inStatus(api, "category", "active", Fields.of("department_id", department)),
                inStatus(api, "vendor", "verified", Fields.of()),
                inStatus(api, "manufacturer", "verified", Fields.of()));
    }

    public static String newFacility(Api api, String code) {
        ObjectNode address =
                Fields.of("street", "1 Market Square", "city", "Portland", "region", "OR", "country", "US");
        JsonNode physical = api.post(
                        "/ofm/facility/physical/create", "code", code, "address", address, "phone", "+1-503-555-0100")
                .data();
        JsonNode legal = api.post("/ofm/facility/legal/create", "code", code).data();
        return api.post(
                        "/ofm/facility/logical/create",
                        "code",
                        code,
                        "physical_guid",
                        physical.path("physical_guid"),
                        "legal_guid",
                        legal.path("legal_guid"))
                .data()
                .path("logical_guid")
                .asText();
    }

    public static String newChannel(Api api, String facility, String code) {
        JsonNode draft = api.post(
                        "/ofm/sales-channel/create",
                        "logical_guid",
                        facility,
                        "channel_code",
                        code,
                        "market_code",
                        "US",
                        "locale_codes",
                        List.of("en-US"),
                        "default_locale_code",
                        "en-US")
                .data();
        String channel = draft.path("channel_guid").asText();
        api.post(
                        "/ofm/sales-channel/status",
                        "channel_guid",
                        channel,
                        "status",
                        "active",
                        "expected_revision",
                        draft.path("revision"))
                .data();
        return channel;
    }

    /** Creates a catalog record, moves it to a status, and gives its id. */
    public static String inStatus(Api api, String noun, String status, ObjectNode fields) {
        JsonNode created = api.post("/pvm/" + noun, fields).data();
        String id = created.path(noun + "_id").asText();
        ObjectNode change = Fields.of("style_id", created.get("style_id"), noun + "_id", id, "status", status);
        api.post("/pvm/" + noun + "/status", change.set("expected_revision", created.path("revision")))
                .data();
        return id;
    }

    /** The least that a style needs, and these further fields. */
    public ObjectNode style(@Nullable Object... more) {
        return Fields.of(
                        "category_id", category,
                        "vendor_ids", List.of(vendor),
                        "primary_vendor_id", vendor,
                        "manufacturer_ids", List.of(manufacturer),
                        "primary_manufacturer_id", manufacturer)
                .setAll(Fields.of(more));
    }

    /** An active style with one active variant, whose id is given. */
    public String newProduct(String sku, String caption, @Nullable Object... styleFields) {
        String style = inStatus(api, "style", "active", style(styleFields).put("caption", caption));
        return inStatus(
                api,
                "variant",
                "active",
                Fields.of("style_id", style, "selections", List.of(), "sku", sku, "caption", caption));
    }

    /** Publishes everything, and gives the last step's report. */
    public JsonNode publishAll() {
        JsonNode run = api.post("/pmc/publish/run/start", "confirm_all", true, "reason", "publish everything")
                .data();
        while (run.path("status").asText().equals("running")) {
            run = api.post(
                            "/pmc/publish/run/step",
                            "run_id",
                            run.path("run_id"),
                            "expected_revision",
                            run.path("revision"),
                            "limit",
                            256)
                    .data();
        }
        return run;
    }

    public static ObjectNode receipt(List<Line> lines) {
        return Fields.of(
                "receipt", Fields.of("lines", lines, "policy_versions", DEFAULT_POLICIES), "reason", "delivery");
    }

    public static ObjectNode shipment(List<Line> lines) {
        return Fields.of("shipment", Fields.of("lines", lines), "reason", "sale");
    }

    public static ObjectNode adjustment(String variantId, Object delta) {
        ObjectNode adjustment = Fields.of(
                "variant_id",
                variantId,
                "delta_qty",
                delta,
                "reason_code",
                "INVENTORY.ADJUST",
                "policy_versions",
                DEFAULT_POLICIES);
        return Fields.of("adjustment", adjustment, "reason", "recount");
    }

    public Response receive(Line... lines) {
        return api.post("/ics/receive/record", receipt(List.of(lines)));
    }

    public Response ship(Line... lines) {
        return api.post("/ics/ship/record", shipment(List.of(lines)));
    }

    public Response adjust(String variantId, Object delta) {
        return api.post("/ics/adjustment/create", adjustment(variantId, delta));
    }

    public JsonNode stock(String variantId) {
        return api.post("/ics/stock/get", "variant_id", variantId).data();
    }

    public List<JsonNode> feed(@Nullable Object... filters) {
        return api.drain("/ipm/cdc/list", "items", filters);
    }

    /** Calls as a new service account with these roles, which is assigned to the facility. */
    public Api newServiceAccount(String... roles) {
        JsonNode account =
                api.post("/usm/service_account/create", "roles", roles).data().path("service_account_guid");
        api.post("/ofm/service-account/assign-logical", "service_account_guid", account, "logical_guid", facility)
                .data();
        JsonNode key =
                api.post("/usm/api_key/create", "service_account_guid", account).data();
        return api.without("x-session-guid")
                .with("x-api-key", key.path("api_key").asText());
    }
}
