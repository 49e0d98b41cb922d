package io.shelfwire.e2e.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.options.AriaRole;
import io.shelfwire.client.Fields;
import io.shelfwire.client.ImportJob;
import io.shelfwire.client.Site;
import io.shelfwire.launcher.demo.DemoShop;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConsoleSafetyTest extends Browsing {

    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @Test
    void aViewerIsOfferedNoChangeAndIsSentNoCost() {
        JsonNode store = depot.api()
                .post("/ofm/member/facilities", "include_others", true)
                .data()
                .at("/items/1/logical_guid");
        Site market = new Site(
                PLATFORM.anonymous()
                        .with(
                                "x-session-guid",
                                PLATFORM.anonymous()
                                        .post(
                                                "/usm/session/create",
                                                "email",
                                                shop.owner().email(),
                                                "passcode",
                                                shop.owner().passcode())
                                        .data()
                                        .path("session_guid")
                                        .asText())
                        .with("x-orgcode", shop.orgcode())
                        .with("x-logical-guid", store.asText()),
                store.asText());
        List<ObjectNode> one = Site.lines(id("TEA-EARL-250"), 1);
        market.dispatch(market.approved(depot, one), one).data();
        Screen viewer = at("Warehouse", shop.viewer());
        List<com.microsoft.playwright.Response> answers = new ArrayList<>();
        viewer.page().onResponse(answers::add);
        String item = "/" + shop.featuredVariant();
        Set<String> controls = new TreeSet<>();

        for (String steps : List.of(
                "scan" + item,
                "stock" + item + ", Stock card",
                "receiving, PO-",
                "transfers/outbound, Submitted",
                "transfers/outbound, Approved",
                "transfers/new",
                "transfers/inbound, Market Street",
                "comments" + item,
                "products" + item + ", Activity",
                "catalog, WEB",
                "catalog/import",
                "adjustments" + item,
                "putaway" + item,
                "returns/new",
                "integrations")) {
            String[] step = steps.split(", ", -1);
            viewer.open(step[0]);
            Stream.of(step).skip(1).forEach(viewer::press);

            assertThat(viewer.text())
                    .as(steps)
                    .doesNotContainIgnoringCase("cost")
                    .doesNotContain("$4.60", "Total value");
            controls.addAll(viewer.page().locator("main button:not([role=tab])").allInnerTexts());
            assertThat(viewer.page()
                            .locator("main :is(textarea, input[type=number], input[type=file])")
                            .count())
                    .as(steps)
                    .isZero();
        }

        assertThat(controls).isSubsetOf("", "Load more");
        assertThat(viewer.page().locator(".rail a").allTextContents())
                .map(String::strip)
                .containsExactly(
                        "Scan",
                        "Stock",
                        "Receiving",
                        "Transfers",
                        "Returns",
                        "Comments",
                        "Products",
                        "Catalog",
                        "Support");
        assertThat(answers.stream()
                        .filter(answer -> answer.url().matches(".*/(ics|pcm|pvm|pmc)/.*"))
                        .map(answer -> answer.text()))
                .isNotEmpty()
                .noneMatch(body -> body.contains("cost_minor") || body.contains("landed_minor"));
        assertThat(at("Warehouse", shop.owner())
                        .open("stock" + item)
                        .shows("Unit cost")
                        .text())
                .contains("$4.60");
    }

    @Test
    void markupInANameIsText() throws Exception {
        ImportJob job = ImportJob.upload(depot.api(), "catalog", "sku,name\nMARKUP," + MARKUP + "\n");
        job.validate();
        job.commit();
        String id = id("MARKUP");
        depot.because(MARKUP).receive(id, 1).data();
        depot.post("comment", "target_type", "stock", "target_id", id, "body", MARKUP)
                .data();
        Screen screen = at("Warehouse", shop.owner());

        for (String address :
                List.of("scan/" + id, "integrations/feed", "comments/" + id, "adjustments/" + id, "products/" + id)) {
            assertThat(screen.open(address)
                            .shows(MARKUP)
                            .page()
                            .locator("main img")
                            .count())
                    .as(address)
                    .isZero();
        }
        assertThat(screen.page()
                        .request()
                        .get(screen.url() + "/console/")
                        .headers()
                        .get("content-security-policy"))
                .contains("default-src 'none'", "script-src 'self' 'sha256-")
                .doesNotContain("unsafe");
    }

    @Test
    void aWrongPasscodeAndAnEndedSessionBothLeadToTheLogin() {
        Screen screen = phone().logIn(new DemoShop.Login(shop.viewer().email(), "Not-the-1-passcode"));
        assertThat(screen.page().getByRole(AriaRole.ALERT).innerText()).containsIgnoringCase("passcode");

        screen.logIn(shop.viewer()).press("Market Street").await("Barcode, SKU or name");
        JsonNode session = Fields.parse((String) screen.page().evaluate("() => sessionStorage.getItem('shelfwire')"));
        PLATFORM.anonymous()
                .post("/usm/session/close", "session_guid", session.at("/login/guid"))
                .data();

        assertThat(screen.open("stock").shows("Your session has ended").text())
                .contains("Log in")
                .doesNotContain("Market Street");
    }

    @Test
    void everyControlHasANameAndRoomForAThumbAndNothingIsWiderThanAPhone() {
        Screen screen = at("Warehouse", shop.owner());

        for (String address : List.of(
                "scan/@",
                "stock/@",
                "receiving/unordered",
                "putaway/@",
                "transfers/new",
                "transfers/inbound, Market Street",
                "adjustments/@",
                "returns/new",
                "comments/@",
                "products/@",
                "catalog",
                "catalog/publish",
                "integrations",
                "integrations/new",
                "support")) {
            screen.open(address.replace("@", shop.featuredVariant())).text();

            assertThat((List<?>) screen.page().evaluate("""
                            () => [...document.querySelectorAll('button, a, summary, select, textarea, input')]
                              .filter(one => one.checkVisibility())
                              .filter(one => (one.closest('label') ?? one).offsetHeight < 48
                                || !(one.ariaLabel || one.title || (one.labels?.[0] ?? one).textContent.trim()))
                              .map(one => one.outerHTML)
                              .concat(document.documentElement.scrollWidth > innerWidth ? ['too wide'] : [])""")).as(address).isEmpty();
        }
    }
}
