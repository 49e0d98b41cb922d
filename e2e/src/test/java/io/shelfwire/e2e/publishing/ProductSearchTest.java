package io.shelfwire.e2e.publishing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Routes;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lists, searches and counts over three variants on two channels. One of the six products is offline. */
@Isolated
class ProductSearchTest extends EndToEnd {

    private static final Tenant TENANT = newTenant();
    private static final Api API = TENANT.api();
    private static final Catalog CATALOG = new Catalog(TENANT);
    private static final JsonNode BRAND = CATALOG.brand().path("brand_id");
    private static final String POS = Tenant.newChannel(API, Tenant.newFacility(API, "SHOP"), "POS");

    @BeforeAll
    static void publish() {
        JsonNode tea = CATALOG.tryVariant(
                        CATALOG.active("style", CATALOG.style("code", "SENCHA", "brand_id", BRAND)),
                        "code",
                        "TIN",
                        "sku",
                        "TEA_100%",
                        "caption",
                        "Thé vert")
                .data();
        CATALOG.under(tea, "barcode/add", "value", "078000003864").data();
        CATALOG.under(tea, "identifier/add", "type", "plu", "value", "4011").data();
        CATALOG.under(tea, "alias/set", "tag", "erp", "value", "Green  leaf").data();
        CATALOG.active("variant", tea);
        TENANT.newProduct("TEAX1000", "Teapot");
        String mug = TENANT.newProduct("MUG-TEA", "Mug");
        JsonNode run = API.post("/pmc/publish/run/start", "confirm_all", true, "reason", "r", "region_code", "WEST")
                .data();
        API.post("/pmc/publish/run/step", "run_id", run.path("run_id"), "expected_revision", run.path("revision"))
                .data();
        JsonNode product = API.get("/pmc/product/get", "variant_id", mug, "channel_guid", POS)
                .data()
                .path("product");
        API.post(
                        "/pmc/product/online/clear",
                        "product_id",
                        product.path("product_id"),
                        "expected_revision",
                        product.path("revision"))
                .data();
    }

    @Test
    void everyFieldOfAProductThatIsAFilterFindsIt() {
        JsonNode tea = API.get("/pmc/product/list", "brand_id", BRAND).data().at("/items/0");
        ObjectNode values = tea.<ObjectNode>deepCopy()
                .put("vendor_id", TENANT.vendor())
                .put("manufacturer_id", TENANT.manufacturer())
                .put("locale_code", "en-US")
                .put("barcode_value", "07838604");
        List<String> filters = Routes.of(PLATFORM).stream()
                .filter(route -> route.path().equals("/pmc/product/list"))
                .flatMap(route -> route.fields().stream())
                .filter(values::has)
                .toList();

        assertThat(filters).hasSize(21).allSatisfy(filter -> {
            assertThat(API.get("/pmc/product/list", filter, values.path(filter))
                            .data()
                            .path("items"))
                    .as(filter)
                    .contains(tea);
            assertThat(API.get("/pmc/product/list", filter, "96385074").data().path("items"))
                    .as(filter)
                    .isEmpty();
        });
        assertThat(API.get("/pmc/product/list", "alias_tag", "ERP", "alias_value", " green leaf")
                        .data()
                        .path("items"))
                .hasSize(2);
        assertThat(API.get("/pmc/product/list", "identifier_type", "PLU", "identifier_value", "4011")
                        .data()
                        .path("items"))
                .hasSize(2);
        assertRefused(API.get("/pmc/product/list", "barcode_value", "123"), 400, "invalid-input", "barcode_value");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tea          | any        | contains | TEA_100% TEAX1000 MUG-TEA
            te           | sku        | prefix   | TEA_100% TEAX1000
            tea_1        | any        | contains | TEA_100%
            100%         | sku        | contains | TEA_100%
            t%0          | any        | contains |
            tea\\        | any        | contains |
            THÉ V        | any        | prefix   | TEA_100%
            teapot       | sku        | contains |
            sench        | code       | prefix   | TEA_100%
            100% tin     | any        | contains |
            0000386      | barcode    | contains | TEA_100%
            4011         | barcode    | contains |
            4011         | identifier | prefix   | TEA_100%
            green   leaf | alias      | contains | TEA_100%
            ^tea.\\d{4}$ | sku        | regex    | TEAX1000
            tea$         | any        | regex    | MUG-TEA
            ^.$          | any        | regex    |
            \\s          | sku        | regex    |
            (?i)^MUG-    | sku        | regex    | MUG-TEA
            """)
    void aSearchFindsPartOfATermInAField(String q, String field, String mode, String skus) {
        assertThat(search("q", q, "field", field, "mode", mode, "channel_guid", TENANT.channel()))
                .containsExactlyInAnyOrder(skus == null ? new String[0] : skus.split(" ", -1));
    }

    @Test
    void aSearchIsNarrowedByStateAndFacility() {
        assertThat(search("q", "tea")).hasSize(6);
        assertThat(search("q", "tea", "online_state", "offline")).containsExactly("MUG-TEA");
        assertThat(search("q", "tea", "online_state", "offline", "logical_guid", TENANT.facility()))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            te                         | any     | contains
            t                          | any     | prefix
            123                        | barcode | prefix
            12ab                       | barcode | contains
            (                          | any     | regex
            ^(a*)*\\1b$                | any     | regex
            ((a{255}){255}){255}       | any     | regex
            """)
    void aSearchThatIsTooShortOrTooHardIsRefused(String q, String field, String mode) {
        assertRefused(API.get("/pmc/product/search", "q", q, "field", field, "mode", mode), 400, "invalid-input", "q");
    }

    /** A lock stands in for a pattern that takes for ever. */
    @Test
    void aRegexIsCutOffAndOnlyTwoRunAtOnce() throws Exception {
        assertRefused(API.get("/pmc/product/search", "q", "a".repeat(129), "mode", "regex"), 400, "invalid-input", "q");

        try (java.sql.Connection stuck = holding("lock table view_product")) {
            assertThat(atOnce(3, search -> API.get("/pmc/product/search", "q", "tea", "mode", "regex")
                            .status()))
                    .containsExactlyInAnyOrder(400, 400, 429);
            stuck.rollback();
        }

        assertThat(search("q", "tea", "mode", "regex")).hasSize(6);
    }

    @Test
    void aRegexTakesThePublishersRole() {
        Api viewer = TENANT.newServiceAccount("pmc_view");

        viewer.get("/pmc/product/search", "q", "tea").data();
        assertRefused(viewer.get("/pmc/product/search", "q", "tea", "mode", "regex"), 403, "forbidden-role");
    }

    @Test
    void productsAreCountedByEachDimension() {
        assertThat(counts("dimension", "channel_code", "online_state", "online"))
                .containsExactly("WEB 3", "POS 2");
        assertThat(counts("dimension", "channel_code", "online_state", "offline"))
                .containsExactly("POS 1");
        assertThat(counts("dimension", "channel_code", "limit", 1)).containsExactly("POS 3");
        assertThat(counts("dimension", "region_code", "values", List.of("east", "west")))
                .containsExactly("EAST 0", "WEST 6");
        assertThat(counts("dimension", "brand_id", "logical_guid", TENANT.facility()))
                .containsExactly(BRAND.asText() + " 1");
        assertThat(counts("dimension", "category_id", "channel_code", "pos", "online_state", "online"))
                .containsExactly(TENANT.category() + " 2");
        assertThat(counts("dimension", "style_code", "values", List.of("sencha"), "channel_guid", POS))
                .containsExactly("SENCHA 1");
        assertThat(counts("dimension", "variant_id", "channel_code", "APP")).isEmpty();
        assertRefused(
                API.post("/pmc/product/group", "dimension", "division_code"), 400, "invalid-input", "channel_guid");
        assertRefused(API.post("/pmc/product/group", "dimension", "sku"), 400, "invalid-input", "dimension");
    }

    @Test
    void aProductThatMovesIsCountedOnlyWhereItNowIs() {
        Tenant tenant = newTenant();
        Tenant.newChannel(tenant.api(), tenant.facility(), "APP");
        Tenant.newChannel(tenant.api(), Tenant.newFacility(tenant.api(), "SHOP"), "POS");
        tenant.newProduct("MUG", "Mug");

        for (String region : List.of("EAST", "WEST")) {
            JsonNode run = tenant.api()
                    .post("/pmc/publish/run/start", "confirm_all", true, "reason", "r", "region_code", region)
                    .data();
            tenant.api()
                    .post(
                            "/pmc/publish/run/step",
                            "run_id",
                            run.path("run_id"),
                            "expected_revision",
                            run.path("revision"))
                    .data();
        }

        assertThat(tenant.api()
                        .post("/pmc/product/group", "dimension", "region_code", "logical_guid", tenant.facility())
                        .data()
                        .path("groups"))
                .containsExactly(Fields.of("value", "WEST", "count", 2));
    }

    private static List<String> search(Object... fields) {
        return each(API.drainGet("/pmc/product/search", Fields.of(fields).put("limit", 2)), "/sku");
    }

    private static List<String> counts(Object... fields) {
        return API.post("/pmc/product/group", fields)
                .data()
                .path("groups")
                .valueStream()
                .map(group -> group.path("value").asText() + " " + group.path("count"))
                .toList();
    }
}
