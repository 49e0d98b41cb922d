package io.shelfwire.e2e.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Response;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.List;
import org.junit.jupiter.api.Test;

class BrandTest extends EndToEnd {

    private static final Catalog CATALOG = new Catalog(newTenant());
    private static final String VENDOR = CATALOG.tenant().vendor();

    private final JsonNode brand = CATALOG.post("brand").data();

    @Test
    void aBrandWithSuppliersNeedsAPrimaryToBeActive() {
        String other = Tenant.inStatus(CATALOG.tenant().api(), "vendor", "verified", Fields.of());
        assertRefused(vendor("set_primary", VENDOR, null), 409, "invalid-state", "supplier_id");
        JsonNode link = vendor("add", VENDOR, null).data();
        assertThat(vendor("add", VENDOR, null).data()).isEqualTo(link);
        JsonNode second = vendor("add", other, null).data();

        assertRefused(CATALOG.move("brand", brand, "active"), 409, "invalid-state", "status");
        JsonNode primary = vendor("set_primary", VENDOR, null).data();
        CATALOG.active("brand", brand);

        assertRefused(vendor("set_primary", other, null), 428, "expected-revision-required");
        vendor("set_primary", other, primary).data();
        assertThat(CATALOG.list("brand/link/list", "supplier_type", "vendor", "supplier_id", other))
                .singleElement()
                .matches(found -> found.path("is_primary").asBoolean());

        assertRefused(vendor("remove", other, null), 428, "expected-revision-required");
        assertThat(vendor("remove", other, second).data().path("removed").asBoolean())
                .isTrue();
        assertRefused(vendor("remove", other, second), 404, "not-found", "supplier_id");
        assertThat(CATALOG.list("brand/link/list", "brand_id", brand.path("brand_id")))
                .containsExactly(link);
        vendor("set_primary", VENDOR, null).data();
        assertRefused(CATALOG.get("brand/link/list"), 400, "invalid-input", "brand_id");
    }

    @Test
    void aStylesBrandMustBeLinkedToAllItsSuppliers() {
        JsonNode id = brand.path("brand_id");
        vendor("add", VENDOR, null).data();
        assertRefused(CATALOG.tryStyle("brand_id", id), 409, "invalid-state", "brand_id");
        assertRefused(CATALOG.on(CATALOG.style(), "style/update", "brand_id", id), 409, "invalid-state", "brand_id");

        CATALOG.on(
                        brand,
                        "brand/link/add",
                        "supplier_type",
                        "manufacturer",
                        "supplier_id",
                        CATALOG.tenant().manufacturer())
                .data();
        JsonNode style = CATALOG.style("brand_id", id);
        JsonNode variant = CATALOG.tryVariant(style).data();

        assertThat(CATALOG.list("style", "brand_id", id, "vendor_id", VENDOR)).containsExactly(style);
        assertThat(CATALOG.list("variant/list", "brand_id", id)).containsExactly(variant);
        String other = Tenant.inStatus(CATALOG.tenant().api(), "vendor", "verified", Fields.of());
        assertRefused(
                CATALOG.on(style, "style/update", "vendor_ids", List.of(VENDOR, other)),
                409,
                "invalid-state",
                "brand_id");
        CATALOG.on(style, "style/update", "brand_id", null).data();
        assertThat(CATALOG.list("variant/list", "brand_id", id)).isEmpty();
    }

    private Response vendor(String action, String vendor, JsonNode seen) {
        return CATALOG.on(
                brand,
                "brand/link/" + action,
                "supplier_type",
                "vendor",
                "supplier_id",
                vendor,
                "expected_revision",
                seen == null ? null : seen.path("revision"));
    }
}
