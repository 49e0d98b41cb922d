package io.shelfwire.e2e.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.e2e.harness.Eventually;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** Each of the nine screens, worked by the warehouse's lead on a phone. */
class InventoryScreensTest extends Browsing {

    private static final String ASSAM_250 = "2001000000029";

    @Test
    void anItemIsFoundByTypingByAWedgeAndByNameWithItsStockCardAndProductPage() {
        Screen screen = at("Warehouse", shop.warehouse());

        screen.scan("tea-darj-100").shows("Second Flush Darjeeling, 100 g", "On hand 72 ea");
        screen.scan("no such thing").shows("Nothing has that code or name");
        screen.scan("bamboo").press("Bamboo Whisk").shows("$15.00");
        screen.open("support")
                .shows("Last calls", "/pvm/product/search", shop.warehouse().email());
        screen.wedge(ASSAM_250).shows("Assam Breakfast, 250 g", "BULK / B-01");
        screen.tick("Continuous")
                .wedge(ASSAM_250)
                .wedge("010" + ASSAM_250 + "10LOT7")
                .shows("2 scans");
        screen.wedge("9990001112228").wedge(ASSAM_250).shows("3 scans", "“9990001112228”");

        screen.open("stock/" + shop.featuredVariant()).shows("Consignment 0 ea");
        screen.press("Stock card")
                .shows("Web order", "Warehouse lead", "−9 ea")
                .await("Stock over time, from 72 ea to 60 ea");
        screen.open("products/" + shop.featuredVariant()).shows(ASSAM_250, "Assam Breakfast, 500 g", "Weight: 250 g");
    }

    /** Chromium on Linux has no barcode detector, so one stands in for it. The camera is Chromium's own pretended one. */
    @Test
    void theCameraIsOfferedWhereTheBrowserCanReadBarcodes() {
        Screen screen = phone();
        screen.page()
                .addInitScript(
                        "window.BarcodeDetector = class { detect = async () => [{ rawValue: '" + ASSAM_250 + "' }] }");

        screen.logIn(shop.warehouse())
                .press("Warehouse")
                .page()
                .getByTitle("Scan with the camera")
                .click();

        assertThat(screen.shows("Assam Breakfast, 250 g")
                        .page()
                        .locator("video")
                        .count())
                .isZero();
    }

    @Test
    void aDeliveryIsReceivedInspectedAndPutAwayAndWhatWasRejectedGoesBack() {
        String pot = id("POT-IRON-RED");
        Screen screen = at("Warehouse", shop.warehouse());

        screen.open("receiving")
                .press("Riverside Pottery")
                .shows("12 ea ordered")
                .scan("WHISK")
                .shows("is not on this order");
        screen.fill("Receive (ea)", 13)
                .fill("Reject (ea)", 2)
                .choose("Zone", "RECEIVING")
                .tick("Hold for inspection");
        screen.press("Review")
                .agree("more than was ordered")
                .shows("Received 13 ea", "Over-received", "Partially received");
        assertThat(depot.buckets(pot)).isEqualTo("on_hand 37, available 24, quarantine 13");

        screen.press("Over-received")
                .press("Return what was rejected")
                .shows("Rejected from")
                .press("Review")
                .agree("Return 2 ea × POT-IRON-RED → Riverside Pottery");
        screen.press("Riverside Pottery")
                .press("Mark as sent")
                .agree("never in stock")
                .shows("Sent 2 ea back");

        screen.open("receiving")
                .press("Riverside Pottery")
                .press("Over-received")
                .press("Return what was rejected")
                .shows("on a return already");

        screen.open("receiving/inspections")
                .press("13 ea")
                .page()
                .locator("details[open]")
                .getByLabel("Failed")
                .fill("1");
        screen.press("Review").agree("12 ea").shows("Inspected.");

        screen.open("putaway/" + pot)
                .await("Bin label")
                .wedge("BULK/B-02")
                .fill("Quantity (ea)", 12)
                .shows("→ BULK / B-02");
        screen.press("Put away").shows("Put away 12 ea");
        assertThat(depot.buckets(pot)).isEqualTo("on_hand 37, available 36, damaged 1");
        assertThat(depot.places(pot)).contains("BULK/B-02 12");
        Eventually.holds(() -> assertThat(depot.card(pot))
                .as("the order's cost, which the lead cannot see")
                .anyMatch(entry -> entry.path("qty_delta").asInt() == 13
                        && entry.path("unit_cost_minor").asInt() == 2160));
    }

    @Test
    void stockIsReceivedWithNoOrderAndReturnedToItsVendor() {
        Screen screen = at("Warehouse", shop.warehouse());

        screen.open("receiving/unordered")
                .scan("CUP-STONE-WHITE")
                .await("Quantity (ea)")
                .fill("Quantity (ea)", 5)
                .press("Review")
                .agree("5 ea")
                .shows("Received 5 ea");
        screen.open("returns/new")
                .await("Vendor")
                .scan("CUP-STONE-WHITE")
                .fill("Quantity (ea)", 3)
                .fill("What is wrong", "Crazed glaze");
        screen.press("Review")
                .agree("Riverside Pottery")
                .press("3 ea")
                .press("Mark as sent")
                .agree("3 ea")
                .shows("Sent 3 ea back");

        assertThat(depot.stock(id("CUP-STONE-WHITE")).path("on_hand").asInt()).isEqualTo(24 + 18 + 5 - 3);
    }

    @Test
    void aTransferGoesFromRequestToAShortReceipt() {
        Screen screen = at("Warehouse", shop.warehouse());

        screen.open("transfers/new")
                .await("Direction")
                .scan("TEA-DARJ-500")
                .fill("Quantity (ea)", 7)
                .choose("Facility", "Harbor Mall");
        screen.press("Review")
                .agree("Warehouse → Harbor Mall")
                .press("Submit for approval")
                .agree("7 ea")
                .press("Approve")
                .agree("7 ea");
        screen.press("Mark picked").shows("Picked 7 ea").page().reload();
        assertThat(screen.await("Send (ea)")
                        .press("Mark packed")
                        .shows("Packed 7 ea")
                        .page()
                        .getByText("Mark picked")
                        .isDisabled())
                .isTrue();
        screen.press("Review").agree("To Harbor Mall").shows("Shipped 7 ea");

        screen.press("The Tea Merchant")
                .press("Harbor Mall")
                .fill("Arrived (ea)", 6)
                .press("Review")
                .agree("1 ea short")
                .shows("Received 6 ea", "1 exception");
        screen.open("transfers/inbound")
                .press("Requested")
                .press("Cancel transfer")
                .agree("Bamboo Whisk")
                .shows("It was cancelled");
        screen.open("stock/" + id("TEA-DARJ-500")).shows("On hand 6 ea");
        assertThat(depot.buckets(id("TEA-DARJ-500"))).isEqualTo("on_hand 65, available 65");
    }

    @Test
    void anAdjustmentWhoseAnswersAreLostIsMadeOnceHoweverOftenItIsTried() {
        String tea = id("TEA-MINT-250");
        Screen screen = at("Warehouse", shop.warehouse());
        AtomicBoolean cut = new AtomicBoolean();
        screen.page().route("**/{ics,pvm}/**", route -> {
            if (route.request().url().endsWith("/adjustment/create")) {
                cut.set(route.fetch().ok());
            }
            if (cut.get()) {
                route.abort();
            } else {
                route.resume();
            }
        });

        screen.open("adjustments/" + tea).fill("Quantity (ea)", 100).shows("is a large change");
        screen.fill("Quantity (ea)", 2).choose("Reason", "Shrinkage").fill("What happened", "Gone at the count");
        screen.press("Review")
                .agree("That leaves 70 ea")
                .shows("The server did not answer", "may not be all, or the latest", "What happened");
        screen.page().unrouteAll();
        screen.page().reload();
        screen.fill("Quantity (ea)", 2).choose("Reason", "Shrinkage").fill("What happened", "Gone at the count");
        screen.press("Review").agree("−2 ea").shows("Adjusted TEA-MINT-250", "Gone at the count");
        screen.press("Condition")
                .fill("Quantity (ea)", 1)
                .fill("What happened", "Torn")
                .press("Review")
                .agree("from available to damaged")
                .shows("Moved");

        assertThat(depot.buckets(tea)).isEqualTo("on_hand 70, available 69, damaged 1");
    }

    @Test
    void aCommentIsPostedEditedAndResolved() {
        String tea = id("TEA-OOLONG-500");
        Screen screen = at("Warehouse", shop.warehouse());

        screen.open("comments/" + tea)
                .shows("Nobody has commented")
                .fill("New comment", "Wrong shelf")
                .choose("Tag", "Location error")
                .press("Post comment");
        screen.press("Edit")
                .fill("Your comment", "Wrong aisle")
                .press("Save")
                .shows("edited")
                .press("Resolve")
                .shows("The comment was resolved");

        assertThat(depot.api()
                        .drain(
                                "/ics/comment/list",
                                "items",
                                "target_type",
                                "stock",
                                "target_id",
                                tea,
                                "status",
                                "archived"))
                .extracting(comment -> comment.path("body").asText() + " " + comment.path("hashtags"))
                .containsExactly("Wrong aisle [\"location-error\"]");
    }
}
