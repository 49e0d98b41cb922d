package io.shelfwire.e2e.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Hook;
import io.shelfwire.e2e.harness.Installed;
import io.shelfwire.e2e.harness.Routes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DescriptionTest extends EndToEnd {

    private static final List<String> SERVICES =
            List.of("uas", "usm", "ofm", "pvm", "pmc", "ics", "pcm", "ipm", "rbs", "sfm");

    private static final String SALE = """
            import java.math.BigDecimal;
            import org.openapitools.client.ApiClient;
            import org.openapitools.client.api.IcsApi;
            import org.openapitools.client.model.*;

            public class Sale {
                public static void main(String[] given) throws Exception {
                    IcsApi stock = new IcsApi(new ApiClient().setRequestInterceptor(request -> request.header("x-api-key", given[0])));
                    StockLine line = new StockLine().variantId(given[3]).qty(new Quantity().qty(BigDecimal.valueOf(3)).uom(Quantity.UomEnum.EA));
                    IcsShipRecordRequest sale = new IcsShipRecordRequest().shipment(new Departure().addLinesItem(line)).reason("a generated sale");
                    System.out.print(stock.icsShipRecord(given[1], given[2], sale).getData().getStock().get(0).getOnHand());
                }
            }
            """;

    @Test
    void theServicesDocumentsHaveEveryRouteBetweenThemAndStandAlone() throws IOException {
        List<String> described = new ArrayList<>();
        for (String service : SERVICES) {
            JsonNode document = new YAMLMapper().readTree(Routes.fetch(PLATFORM, "/" + service + "/openapi.yaml"));
            String protocol = Routes.fetch(PLATFORM, "/" + service + "/PROTOCOL.md");
            assertThat(document.findValuesAsText("$ref"))
                    .allMatch(reference -> document.at(reference.substring(1)).isObject());
            document.path("paths")
                    .forEachEntry((path, item) -> item.forEachEntry((method, operation) -> {
                        described.add(method.toUpperCase(Locale.ROOT) + " " + path);
                        assertThat(protocol).contains("## " + described.get(described.size() - 1) + "\n");
                        assertThat(operation.path("responses").fieldNames())
                                .toIterable()
                                .contains("200", "400", "503");
                    }));
            assertThat(Routes.fetch(PLATFORM, "/llms.txt")).contains("/" + service + "/PROTOCOL.md");
        }

        assertThat(described)
                .containsAll(Routes.of(PLATFORM).stream()
                        .map(route -> route.method() + " " + route.path().replace("{service}", "ics"))
                        .toList());
    }

    @Test
    void aRouteListsItsOwnErrorsAndNotEveryOne() {
        JsonNode paths =
                Fields.parse(Routes.fetch(PLATFORM, "/ics/openapi.json")).path("paths");

        assertThat(paths.at("/~1ics~1ship~1record/post/responses").toString())
                .contains("insufficient-stock")
                .doesNotContain("428");
        assertThat(paths.at("/~1ics~1bin~1create/post/responses").toString()).doesNotContain("insufficient-stock");
    }

    @Test
    void theExplorerAndTheManualLoadNothingFromElsewhereAndTheirLinksWork() {
        for (String page : List.of("/docs/", "/docs/getting-started/", "/ics/explorer/", "/ipm/playbooks/")) {
            String html = Routes.fetch(PLATFORM, page);
            assertThat(html).doesNotContainPattern("(src|link [^>]*href)=\"(http|//)");
            Pattern.compile("(?:href|src)=\"(/[^\"#]*)").matcher(html).results().forEach(link -> assertThat(
                            Routes.fetch(PLATFORM, link.group(1)))
                    .isNotBlank());
        }
    }

    @Test
    void aWebhookIsSentWhatIsDescribed() throws Exception {
        Tenant tenant = newTenant();
        try (Hook hook = new Hook(tenant.api())) {
            stocked(tenant, 1);
            hook.awaitEvents(6);

            assertThat(hook.attempts()).allSatisfy(attempt -> assertThat(
                            conformance().faultsOfWebhook(attempt.arrival().json()))
                    .isEmpty());
        }
    }

    @Test
    void aGeneratedClientCompletesASale(@TempDir Path directory) throws Exception {
        Tenant tenant = newTenant();
        String tea = stocked(tenant, 10);
        Files.writeString(directory.resolve("ics.yaml"), Routes.fetch(PLATFORM, "/ics/openapi.yaml"));
        Files.writeString(directory.resolve("Sale.java"), SALE);

        Installed.Run sale = Installed.developer(directory).run("""
                set -e
                generate -i ics.yaml
                compile Sale.java
                "$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 Sale %s %s %s %s
                """.formatted(
                        tenant.newServiceAccount("ics_operator").headers().get("x-api-key"),
                        tenant.orgcode(),
                        tenant.facility(),
                        tea));

        assertThat(sale.text()).isEqualTo("7");
        assertThat(each(tenant.feed("action", "stock-shipped"), "/reason")).containsExactly("a generated sale");
    }
}
