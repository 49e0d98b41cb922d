package io.shelfwire.e2e.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.FilePayload;
import io.shelfwire.client.Receiver;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.launcher.demo.DemoShop;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class BackOfficeTest extends Browsing {

    @Test
    void aFileIsMappedImportedAndPublishedAndItsPriceRolledBack() {
        Screen screen = at("Warehouse", shop.owner());
        byte[] file = "Artikel;name;price\nTEA-SENCHA-500;Spring Sencha, 500 g;59,90\nNEW-1;;2,50\n".getBytes(UTF_8);

        screen.open("catalog/import")
                .page()
                .locator("input[type=file]")
                .setInputFiles(new FilePayload("range.csv", "text/csv", file));
        screen.choose("SKU", "Artikel")
                .press("Check again")
                .shows("To apply 1", "Rejected 1", "name is required", "Download the report");
        screen.press("Review").agree("1 row will be left out").press("Go on to publish");
        screen.fill("Reason", "New prices")
                .press("Review")
                .agree("every active channel")
                .shows("Published 3");

        screen.open("catalog")
                .fill("Search", "TEA-SENCHA-500")
                .press("TEA-SENCHA-500")
                .shows("New prices", "$53.00", "$59.90");
        screen.press("Roll back").agree("will show revision 1").shows("Revision 1 is online");

        String tea = id("TEA-SENCHA-500");
        Eventually.until(() -> depot.api()
                        .get("/pmc/product/list", "variant_id", tea)
                        .data()
                        .at("/items/0/online_rev")
                        .asInt()
                == 1);
    }

    @Test
    void aWebhookIsAddedTestedPausedRotatedAndReplayed() throws Exception {
        List<Receiver.Arrival> arrivals = new CopyOnWriteArrayList<>();
        try (Receiver receiver = new Receiver(
                0,
                arrival -> arrivals.add(arrival) && arrivals.size() == 1
                        ? new Receiver.Reply(500, Map.of(), "<b>down for lunch</b>")
                        : Receiver.Reply.ACCEPTED)) {
            Screen screen = at("Warehouse", shop.owner());
            screen.open("integrations").shows("Queue", "The demo's terminal").press("New webhook");
            screen.fill("Address", receiver.url())
                    .fill("Only actions starting", "stock-shipped")
                    .press("Add webhook")
                    .shows("whsec_")
                    .press("Go to the webhook");

            screen.press("Send a test")
                    .shows("The test was not delivered")
                    .press("Failed")
                    .shows("HTTP 500", "<b>down for lunch</b>");
            screen.press("Pause").agree("Events wait").shows("It is paused");
            depot.because("Rush order").ship(id("TEA-ROOIBOS-500"), 1).data();
            screen.press("Rotate secret").agree("both secrets").shows("The secret was rotated");
            String secret = screen.page().locator(".banner pre").innerText();
            screen.press("Resume").shows("It is active again");
            Eventually.until(() -> arrivals.size() == 2);
            screen.choose("Send again", "All since a time")
                    .fill("Since", LocalDate.now(ZoneId.systemDefault()).minusDays(1) + "T00:00");
            screen.press("Replay")
                    .agree("again")
                    .shows("Replayed: ")
                    .await("Deliveries over time")
                    .press("Event ")
                    .shows("\"action\": \"stock-shipped\"");

            assertThat(arrivals.get(1).isSignedWith(secret)).isTrue();
            assertThat(arrivals)
                    .anyMatch(arrival ->
                            arrival.json().path("delivery_reason").asText().equals("replay"));
        }
    }

    @Test
    void theFeedSaysWhoDidWhatAndWhyAsItHappens() {
        Screen screen = at("Warehouse", shop.owner()).open("integrations/feed").shows("Live");

        depot.because("Tasting table").ship(id("TEA-JASMINE-500"), 2).data();

        assertThat(screen.shows("Stock shipped: Jasmine Pearls, 500 g").text())
                .contains("An integration · Tasting table");
    }

    @Test
    void anOwnerOfTwoOrgsChoosesOneAndTestsItsQueue() {
        Tenant first = newTenant();
        Tenant second = Tenant.found(PLATFORM, first.owner(), unique());
        SandboxQueue queue = new SandboxQueue(STACK.runtime().sqsEndpoint(), unique(), Map.of());
        queue.subscribe(second.api(), queue.registration());
        Screen screen = phone().logIn(
                        new DemoShop.Login(first.owner().email(), first.owner().passcode()));

        screen.shows(first.orgcode()).press(second.orgcode()).await("Barcode, SKU or name");
        screen.open("integrations").press("Queue").press("Send a test").shows("The test was delivered");

        assertThat(queue.await(
                        message -> message.path("delivery_reason").asText().equals("test")))
                .isNotNull();
    }
}
