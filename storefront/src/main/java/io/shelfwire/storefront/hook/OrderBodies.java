package io.shelfwire.storefront.hook;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.sfm.ShopOrder;
import io.shelfwire.storefront.Camel;
import io.shelfwire.storefront.Money;
import io.shelfwire.storefront.Tag;
import io.shelfwire.storefront.Words;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.UUID;
import java.util.stream.Stream;

/** The {@code data} of a page webhook. The platform has no taxes, discounts, branches or card payments, so those fields say that there are none. */
record OrderBodies(ShopOrder order, UUID userId, String trackingToken, Instant at) {
    ObjectNode created(ShopOrder.Buyer buyer) {
        ObjectNode data = priced(tracked())
                .put("orderStatus", coarse(order.status()))
                .putNull("branchName")
                .putNull("taxes")
                .putNull("appliedPromotion")
                .put("currencySymbol", order.currency().getSymbol(Money.localeOf(order.currency(), order.language())))
                .put("generalComment", buyer.comment())
                .put("createdAt", Json.text(at))
                .set("customStatus", stage(order.status()));
        for (ShopOrder.Line line : order.lines()) {
            ObjectNode item = data.withArrayProperty("items")
                    .addObject()
                    .put("productId", Tag.PRD.on(line.variantId()))
                    .put("title", line.title())
                    .put("amount", line.qty())
                    .put("price", major(line.priceMinor() + line.extrasMinor()))
                    .put(
                            "salePrice",
                            line.salePriceMinor() == null ? null : major(line.salePriceMinor() + line.extrasMinor()))
                    .putNull("comment");
            ArrayNode variants = item.putArray("variants");
            if (!line.extras().isEmpty()) {
                variants.addObject().set("extras", Camel.JSON.valueToTree(line.extras()));
            }
        }
        boolean delivered = order.handover() == ShopOrder.Handover.DELIVERY;
        data.putObject("customer")
                .put("name", buyer.name())
                .put("phone", buyer.phone())
                .put("email", buyer.email());
        data.putObject("delivery")
                .put("type", delivered ? "deliveryTrue" : "deliveryFalse")
                .put("address", delivered ? buyer.address() : null)
                .putNull("addressUrl")
                .putNull("structuredAddress")
                .putNull("numberOfTable");
        return data;
    }

    ObjectNode moved(ShopOrder.Stage previous) {
        ObjectNode data = tracked()
                .put("previousOrderStatus", coarse(previous))
                .put("orderStatus", coarse(order.status()))
                .put("changedAt", Json.text(at))
                .putNull("reason");
        return data.<ObjectNode>set("previousCustomStatus", stage(previous)).set("customStatus", stage(order.status()));
    }

    ObjectNode paid() {
        ObjectNode data = priced(named()).put("paymentProvider", "cash").put("capturedAt", Json.text(at));
        Stream.of("stripeCheckoutSessionId", "stripeInvoiceUrl", "paypalOrderId", "paypalCaptureId", "paypalInvoiceUrl")
                .forEach(data::putNull);
        return data;
    }

    private ObjectNode named() {
        return Camel.JSON
                .createObjectNode()
                .put("orderId", order.id().toString())
                .put("publicOrderId", order.number())
                .put("userId", Tag.USR.on(userId))
                .put("menuId", Tag.STF.on(order.storefrontId()));
    }

    private ObjectNode tracked() {
        return named().put("trackingToken", trackingToken).putNull("branchId");
    }

    private ObjectNode priced(ObjectNode data) {
        data.putObject("paymentMethod")
                .put("name", Words.in(order.language()).say("pay_on_" + Json.word(order.handover())));
        return data.put("totalPrice", major(order.totalMinor()))
                .put("subtotalPrice", major(order.subtotalMinor()))
                .put("deliveryPrice", major(order.deliveryMinor()))
                .put("discountAmount", 0)
                .put("totalTaxAmount", 0)
                .put("currency", order.currency().getCurrencyCode())
                .put("paymentStatus", order.paidAt() == null ? "pending" : "completed");
    }

    private ObjectNode stage(ShopOrder.Stage stage) {
        return Camel.JSON
                .createObjectNode()
                .put("id", Json.word(stage))
                .put("label", Words.in(order.language()).say(Json.word(stage)));
    }

    private BigDecimal major(long minor) {
        return Money.major(minor, order.currency());
    }

    private static String coarse(ShopOrder.Stage stage) {
        return switch (stage) {
            case RECEIVED -> "pending";
            case PREPARING, READY -> "inProgress";
            case COMPLETED, CANCELLED -> Json.word(stage);
        };
    }
}
