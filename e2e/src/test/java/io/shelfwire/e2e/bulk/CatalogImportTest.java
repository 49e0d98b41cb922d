package io.shelfwire.e2e.bulk;

import static io.shelfwire.e2e.harness.Jobs.outcome;
import static io.shelfwire.e2e.harness.Jobs.report;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Jobs;
import io.shelfwire.e2e.harness.Transfers;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogImportTest extends EndToEnd {

    private static final String RANGE = """
            sku,name,style,brand,vendor,category,barcode,price,option:Size,option:Colour
            tee-s,Small tee,Classic Tee,Northwind,Mill & Co,Clothing > Tops,4006381333931,19.90,S,Light blue
            tee-m,Medium tee,classic tee,NORTHWIND,,Clothing > Tops,07838604,19.90,M,Light blue
            0017,=Mug,,northwind,,,,4,,
            """;

    private final Tenant tenant = newTenant();
    private final Jobs jobs = new Jobs(tenant.api());

    @Test
    void aFileMakesEverythingThatItNamesAndASecondImportNothing() throws Exception {
        int before = tenant.feed().size();

        JsonNode validated = jobs.validate("catalog", RANGE);
        assertThat(outcome(validated)).isEqualTo("validated: rows 3, valid 3");
        assertThat(tenant.feed()).hasSize(before);
        assertThat(tenant.api().drainGet("/pvm/brand", Fields.of("status", "all")))
                .isEmpty();

        assertThat(outcome(jobs.commit(validated))).isEqualTo("completed: rows 3, valid 3, applied 3");
        JsonNode tee = variant("TEE-M");
        assertThat(tee.path("signature").asText()).startsWith("SIZE=M|COLOUR=");
        assertThat(tee.path("style_id")).isEqualTo(variant("TEE-S").path("style_id"));
        assertThat(tee.path("brand_id")).isEqualTo(variant("0017").path("brand_id"));
        assertThat(tee.at("/template_econ/template_expected_retail_minor").asInt())
                .isEqualTo(1990);
        assertThat(tenant.api()
                        .get("/pvm/resolve/barcode", "value", "078000003864")
                        .data()
                        .findValuesAsText("variant_id"))
                .contains(tee.path("variant_id").asText());
        assertThat(tenant.publishAll().path("status").asText()).isEqualTo("completed");
        assertThat(online()).isEqualTo(3);
        assertThat(tenant.feed("action", "variant-created")).hasSize(3).allSatisfy(event -> {
            assertThat(event.path("reason").asText()).isEqualTo("an import");
            assertThat(event.at("/request_context/actor").asText())
                    .isEqualTo("user_guid:" + tenant.owner().userId());
            assertThat(event.at("/request_context/bulk_job_id")).isEqualTo(validated.path("job_id"));
        });

        int after = tenant.feed().size();
        assertThat(outcome(jobs.commit(validated))).isEqualTo("completed: rows 3, valid 3, applied 3");
        assertThat(outcome(jobs.load("catalog", RANGE))).isEqualTo("completed: rows 3, valid 3, unchanged 3");
        assertThat(tenant.feed()).hasSize(after);
    }

    @Test
    void aChangeIsAnEditAsTheApiMakesItAndLeavesTheProductOnline() throws Exception {
        jobs.load("catalog", RANGE);
        String other = tenant.newProduct("OTHER", "Other");
        tenant.publishAll();
        int before = tenant.feed().size();

        JsonNode changed = jobs.load(
                "catalog",
                "sku,name,price,brand,style,option:size,option:colour\n0017,=Mug,5,,,,\nTEE-S,Small tee,,Southwind,,,\nTEE-L,Large tee,,,Classic Tee,L,Red");

        assertThat(outcome(changed)).isEqualTo("completed: rows 3, valid 3, applied 3");
        assertThat(each(tenant.feed("after_sequence", before), "/action"))
                .startsWith("variant-status-changed", "variant-updated", "variant-status-changed");
        assertThat(variant("TEE-M").path("brand_id"))
                .isEqualTo(variant("TEE-L").path("brand_id"))
                .isNotEqualTo(variant("0017").path("brand_id"));
        // An org's reactions are in order, so once this one has run, any to the import have too.
        JsonNode last = new Catalog(tenant).read("variant", other);
        tenant.api()
                .post(
                        "/pvm/variant/status",
                        "style_id",
                        last.path("style_id"),
                        "variant_id",
                        other,
                        "status",
                        "inactive",
                        "expected_revision",
                        last.path("revision"))
                .data();
        Eventually.until(() -> !tenant.feed("action", "product-taken-offline").isEmpty());
        assertThat(each(tenant.feed("action", "product-taken-offline"), "/data/variant_id"))
                .containsExactly(other);
    }

    @Test
    void eachBadRowIsReportedHoweverFarFromTheRowThatItClashesWith() throws Exception {
        String filler = IntStream.range(0, 120)
                .mapToObj(number -> "F" + number + ",Filler,,,,\n")
                .collect(Collectors.joining());
        jobs.load("catalog", RANGE);

        JsonNode validated = jobs.validate(
                "catalog",
                "Spring range\nsku,name,barcode,price,style,brand\na12,One,5012345678900,1,Solo,Acme\n" + filler + """
                A12,Again,,,,
                B,Same barcode,05012345678900,,,
                C,Mangled,5.01E+12,,,
                D,,,,,
                E,Dear,,=1+1,,
                F,Taken,4006381333931,,,
                G,Twin,,,solo,
                H,Rebranded,,,Solo,Other
                0017,Moved,,,Classic Tee,
                """);

        assertThat(outcome(validated)).isEqualTo("validated: rows 130, valid 121, rejected 9");
        assertThat(report(validated))
                .zipSatisfy(
                        List.of(
                                "124,sku,A12,\"sku is the same SKU as in row 3",
                                "125,barcode,05012345678900,barcode is the same barcode as in row 3",
                                "126,barcode,5.01E+12,\"barcode has lost its digits",
                                "127,name,,name is required",
                                "128,price,'=1+1,price is not a number",
                                "129,barcode,4006381333931,\"barcode is already in use",
                                "130,style,solo,\"style already has the variant of row 3",
                                "131,brand,Other,\"brand is not that of row 3",
                                "132,style,Classic Tee,\"style is not"),
                        (line, start) -> assertThat(line).startsWith(start));
        assertThat(outcome(jobs.commit(validated)))
                .isEqualTo("completed: rows 130, valid 121, rejected 9, applied 121");
    }

    @Test
    void aFileWithBadRowsAndNumberedStylesAlsoImportsAgainUnchanged() throws Exception {
        String file =
                "sku,name,style,style_name,brand,price,option:Size\nX,x,1001,Tee,,abc,\nA,a,1001,Tee,Acme,,S\nB,b,1001,Tee,Other,,M\nC,c,1001,Tee,,,L";

        assertThat(outcome(jobs.load("catalog", file))).isEqualTo("completed: rows 4, valid 2, rejected 2, applied 2");
        assertThat(outcome(jobs.load("catalog", file)))
                .isEqualTo("completed: rows 4, valid 2, rejected 2, unchanged 2");
    }

    @Test
    void aRowThatHasGoneBadSinceItsValidationLeavesNothingBehind() throws Exception {
        JsonNode validated = jobs.validate("catalog", "sku,name,brand,vendor\nA,First,Fresh,Late\nB,Second,,");
        tenant.api().post("/pvm/vendor", "caption", "Late").data();

        JsonNode committed = jobs.commit(validated);

        assertThat(outcome(committed)).isEqualTo("completed: rows 2, valid 1, rejected 1, applied 1");
        assertThat(report(committed))
                .singleElement()
                .asString()
                .startsWith("2,vendor,Late,")
                .contains("not verified");
        assertThat(tenant.feed("action", "brand-created")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "ndjson"})
    void anExportImportsAgainUnchangedAndIntoAnotherOrg(String format) throws Exception {
        jobs.load("catalog", RANGE + "-5,'+44 line,,,,,,,,\n");
        tenant.newProduct("PADDED", " Padded\u00a0");
        new Catalog(tenant).variant();
        int events = tenant.feed().size();

        String file = Jobs.file(jobs.export("catalog", format));

        assertThat(outcome(jobs.load("catalog", file))).isEqualTo("completed: rows 6, valid 6, unchanged 6");
        assertThat(tenant.feed()).hasSize(events);
        assertThat(file)
                .contains(
                        format.equals("csv")
                                ? List.of("0017,'=Mug,", "\n-5,'+44 line,")
                                : List.of("\"name\":\"=Mug\""));
        assertThat(outcome(new Jobs(newTenant().api()).load("catalog", file)))
                .isEqualTo("completed: rows 6, valid 5, rejected 1, applied 5");
    }

    @Test
    void rowsTakeTheRolesThatTheApiWould() throws Exception {
        assertRefused(
                new Jobs(tenant.newServiceAccount("integration_admin")).post("import/create", "kind", "catalog"),
                403,
                "forbidden");
        Jobs editor = new Jobs(tenant.newServiceAccount("integration_admin", "pvm_edit"));
        assertThat(report(editor.validate("catalog", RANGE)))
                .hasSize(3)
                .allMatch(line -> line.contains("pvm_supplier_admin"));

        JsonNode owners = jobs.validate("catalog", RANGE);

        assertRefused(
                new Jobs(tenant.newServiceAccount("integration_admin"))
                        .post("import/commit", "job_id", owners.path("job_id")),
                403,
                "forbidden");
    }

    @Test
    void aJobGoesOneStepAtATimeAndAnUnreadableFileCanBeSentAgain() throws Exception {
        assertRefused(
                jobs.post("import/create", "kind", "catalog", "mapping", Map.of("colour", "Farbe")),
                400,
                "validation-error",
                "mapping.colour");
        assertRefused(
                jobs.post("import/create", "kind", "catalog", "encoding", "morse"),
                400,
                "validation-error",
                "encoding");
        JsonNode created = jobs.post("import/create", "kind", "catalog", "mapping", Map.of("sku", "Artikel"))
                .data();
        JsonNode id = created.path("job_id");
        assertRefused(jobs.post("import/continue", "job_id", id), 409, "invalid-state", "job_id");
        assertRefused(jobs.post("import/commit", "job_id", id), 409, "invalid-state", "job_id");
        assertRefused(jobs.post("export/continue", "job_id", id), 409, "invalid-state", "job_id");

        Transfers.put(created.path("upload_url"), Fields.of(), "sku,name\nA,a".getBytes(UTF_8));
        assertThat(outcome(jobs.await(jobs.post("import/continue", "job_id", id).data())))
                .startsWith("failed: No column was found for \"Artikel\"");
        Transfers.put(created.path("upload_url"), Fields.of(), "Artikel;name\nA;a".getBytes(UTF_8));
        assertThat(outcome(jobs.await(jobs.post("import/continue", "job_id", id).data())))
                .isEqualTo("validated: rows 1, valid 1");

        Transfers.put(created.path("upload_url"), Fields.of(), "Artikel;name\nA;a\nB;b".getBytes(UTF_8));
        assertThat(outcome(jobs.await(jobs.post("import/continue", "job_id", id).data())))
                .isEqualTo("validated: rows 2, valid 2");
        assertThat(created.path("upload_url").asText()).contains("max_bytes=" + (128 << 20));

        sql("update ipm_bulk_job set updated_at = updated_at - interval '3 days' where id = '" + id.asText() + "'");
        Eventually.until(() ->
                jobs.post("job/list", "status", "expired").data().path("items").size() == 1);
        assertThat(sql("select number from bulk_row where job_id = '" + id.asText() + "'"))
                .isEmpty();
        assertRefused(jobs.post("import/commit", "job_id", id), 409, "invalid-state", "job_id");
    }

    private JsonNode variant(String sku) {
        return new Catalog(tenant)
                .read(
                        "variant",
                        tenant.feed("action", "variant-created").stream()
                                .filter(event -> event.at("/data/sku").asText().equals(sku))
                                .findFirst()
                                .orElseThrow()
                                .at("/entity/id")
                                .asText());
    }

    private int online() {
        return tenant.api()
                .drainGet("/pmc/product/list", Fields.of("online_state", "online"))
                .size();
    }
}
