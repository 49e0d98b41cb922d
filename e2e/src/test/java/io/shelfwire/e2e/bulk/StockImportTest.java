package io.shelfwire.e2e.bulk;

import static io.shelfwire.e2e.harness.Jobs.outcome;
import static io.shelfwire.e2e.harness.Jobs.report;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.Catalog;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Jobs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StockImportTest extends EndToEnd {

    private final Tenant tenant = newTenant();
    private final Jobs jobs = new Jobs(tenant.api());
    private final Site site = Site.of(tenant);
    private final String tea = tenant.newProduct("TEA", "Tea");
    private final String mug = tenant.newProduct("MUG", "Mug");

    @Test
    void aCountSetsWhatIsOnHandAtEachPlace() throws Exception {
        Catalog catalog = new Catalog(tenant);
        catalog.under(catalog.read("variant", mug), "barcode/add", "value", "4006381333931")
                .data();
        site.receive(tea, 9, "receiving_zone_code", "A").data();
        String file =
                "sku;EAN;Counted;Zone;Bin\ntea;;1.200;a;\nTEA;;3;B;1\n;04006381333931;7;;\nTea;;2;B;\nNONE;;1;;\nMUG;;-1;;";

        JsonNode counted = jobs.load("stock", file);

        assertThat(outcome(counted)).isEqualTo("completed: rows 6, valid 3, rejected 3, applied 3");
        assertThat(report(counted))
                .extracting(line -> line.substring(0, 10))
                .containsExactly("5,sku,Tea,", "6,sku,NONE", "7,sku,MUG,");
        assertThat(site.places(tea)).containsExactly("A/ 1200", "B/1 3");
        assertThat(site.buckets(mug)).isEqualTo("on_hand 7, available 7");
        assertThat(each(site.post("count/list").data().at("/counts/0/lines"), "/variance_qty"))
                .containsExactly("1191", "3", "7");
        assertThat(outcome(jobs.load("stock", file))).endsWith("unchanged 3");
    }

    @Test
    void heldStockThatTurnsUpInAnotherBinIsNotCountedTwice() throws Exception {
        site.receive(tea, 10, "receiving_zone_code", "A").data();
        site.hold("reservation", tea, 8).data();
        site.another().receive(mug, 4).data();

        assertThat(outcome(jobs.load("stock", "sku,qty,zone\nTEA,0,A\nTEA,10,B")))
                .isEqualTo("completed: rows 2, valid 2, applied 2");
        assertThat(site.places(tea)).containsExactly("B/ 10");
        assertThat(report(jobs.load("stock", "sku,qty\nTEA,7")))
                .singleElement()
                .asString()
                .contains("less than is held");
        assertThat(outcome(jobs.load("stock", Jobs.file(jobs.export("stock", "csv")))))
                .isEqualTo("completed: rows 2, valid 1, rejected 1, unchanged 1");
    }

    @Test
    void aFailedExportStartsAgain() throws Exception {
        JsonNode export = jobs.export("catalog", "csv");
        sql("update ipm_bulk_job set state = state || '{\"status\": \"running\", \"setbacks\": 8}' where id = '"
                + export.path("job_id").asText() + "'");
        assertThat(outcome(jobs.await(export))).startsWith("failed").contains("interrupted");

        assertThat(outcome(jobs.await(jobs.post("export/continue", "job_id", export.path("job_id"))
                        .data())))
                .isEqualTo("completed: rows 2");
    }

    @Test
    void salesAreValidatedAgainstWhatTheRowsBeforeThemLeave() throws Exception {
        site.receive(tea, 150).data();

        JsonNode validated = jobs.validate(
                "sales",
                "InvoiceNo,StockCode,Quantity\n" + "1,TEA,1\n".repeat(149) + "2,TEA,2\nC3,TEA,-4\n4,TEA,5\n5,TEA,0");

        assertThat(report(validated)).containsExactly("151,qty,2,\"qty asks for more than is available, which is 1.\"");
        assertThat(site.buckets(tea)).isEqualTo("on_hand 150, available 150");
        assertThat(atOnce(4, caller -> outcome(jobs.commit(validated))))
                .containsOnly("completed: rows 153, valid 152, rejected 1, applied 151, unchanged 1");
        assertThat(site.buckets(tea)).isEmpty();
        assertThat(each(site.card(tea), "/source_refs/0/id")).startsWith("4", "C3", "1");
    }

    @Test
    void stockIsImportedOnlyWhereTheSubmitterMayWork() {
        Jobs clerk = new Jobs(tenant.newServiceAccount("integration_admin", "ics_operator"));

        assertRefused(clerk.post("import/create", "kind", "stock"), 403, "forbidden");
        assertRefused(
                clerk.post(
                        "import/create",
                        "kind",
                        "sales",
                        "logical_guid",
                        site.another().id()),
                403,
                "forbidden-facility");
        assertRefused(
                new Jobs(tenant.api().without("x-logical-guid")).post("import/create", "kind", "sales"),
                400,
                "validation-error",
                "logical_guid");
    }

    @Test
    void aCommitStopsWhenItsKeyIsRevokedAndAnotherCallerGoesOnFromThere() throws Exception {
        site.receive(tea, 5).data();
        Jobs clerk = new Jobs(tenant.newServiceAccount("integration_admin", "ics_operator"));
        JsonNode ahead = jobs.validate("sales", "sku,qty\nTEA,1");
        JsonNode validated = clerk.validate("sales", "sku,qty\nTEA,2");

        try (java.sql.Connection busy = holding("select from ics_stock where variant_id = '" + tea + "' for update")) {
            jobs.post("import/commit", "job_id", ahead.path("job_id")).data();
            clerk.post("import/commit", "job_id", validated.path("job_id")).data();
            tenant.api()
                    .post(
                            "/usm/api_key/revoke",
                            "api_key_id",
                            tenant.feed("action", "api-key-created").get(0).at("/data/api_key_id"))
                    .data();
            busy.rollback();
        }

        assertThat(outcome(jobs.await(validated))).startsWith("failed").contains("revoked");
        assertThat(outcome(jobs.commit(validated))).isEqualTo("completed: rows 1, valid 1, applied 1");
        assertThat(site.buckets(tea)).isEqualTo("on_hand 2, available 2");
    }

    @Test
    void anExportDuringWritesIsAsOfItsSequenceSoTheFeedGoesOnFromIt() throws Exception {
        site.receive(tea, 100_000).data();
        site.receive(mug, 100_000).data();
        AtomicBoolean exported = new AtomicBoolean();

        List<List<JsonNode>> results = atOnce(3, thread -> {
            while (thread > 0 && !exported.get()) {
                tenant.ship(line(thread == 1 ? tea : mug, 1)).data();
            }
            try {
                return thread > 0
                        ? List.of()
                        : Stream.of("stock", "stock", "ledger", "events")
                                .map(kind -> jobs.export(kind, "ndjson"))
                                .toList();
            } finally {
                exported.set(true);
            }
        });

        List<JsonNode> feed = tenant.feed();
        for (JsonNode export : results.get(0)) {
            List<JsonNode> events = feed.subList(0, export.at("/job/sequence").asInt());
            List<JsonNode> moves = events.stream()
                    .filter(event -> event.at("/entity/type").asText().equals("stock"))
                    .toList();
            List<JsonNode> rows = Jobs.file(export).lines().map(Fields::parse).toList();
            Map<JsonNode, String> last = new HashMap<>();
            moves.forEach(event ->
                    last.put(event.at("/entity/id"), event.at("/data/on_hand").asText()));
            switch (export.at("/job/kind").asText()) {
                case "stock" -> assertThat(each(rows, "/on_hand")).containsExactlyInAnyOrderElementsOf(last.values());
                case "ledger" -> assertThat(each(rows, "/sequence")).isEqualTo(each(moves, "/sequence"));
                default -> assertThat(rows).isEqualTo(events);
            }
        }
    }

    @Test
    void anExportHasCostsOnlyForCostRolesAndKeepsNegativeNumbers() throws Exception {
        site.receive(tea, 0, "lines", List.of(Fields.of("variant_id", tea, "qty", 5, "unit_cost_minor", 777)))
                .data();
        tenant.api()
                .post("/ics/ship/record", Tenant.shipment(List.of(line(tea, 2))).put("reason", "@home"))
                .data();
        Jobs plain = new Jobs(tenant.newServiceAccount("integration_admin"));

        JsonNode owners = jobs.export("ledger", "csv");

        assertThat(Jobs.file(owners)).contains(",777,", ",-2,", ",'@home,");
        assertThat(jobs.post("export/continue", "job_id", owners.path("job_id"))
                        .data()
                        .at("/job/status")
                        .asText())
                .isEqualTo("completed");
        assertThat(plain.get(owners).has("download_url")).isFalse();
        for (String kind : List.of("stock", "ledger", "events")) {
            assertThat(Jobs.file(plain.export(kind, "csv")) + Jobs.file(plain.export(kind, "ndjson")))
                    .contains(tea)
                    .doesNotContain("cost_minor");
        }
        assertThat(Jobs.file(jobs.export(
                                "stock", "csv", "logical_guid", site.another().id()))
                        .lines())
                .hasSize(1);
    }
}
