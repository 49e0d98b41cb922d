package io.shelfwire.storefront.hook;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.ipm.Retelling;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.Referral;
import io.shelfwire.core.sfm.ShopForm;
import io.shelfwire.core.sfm.ShopOrder;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.subscriber.Dispatch;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.Camel;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.Tag;
import io.shelfwire.storefront.account.Accounts;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Words the platform's events as shops' and agents' webhooks. What is personal is in no event, so it is read from its record for each attempt. */
@Singleton
final class Reteller implements Retelling {
    private static final String PAGE_VERSION = "2026-05-08";
    private static final String MAREA = "marea-webhook/1.0";

    private record Telling(UUID id, Event event, Lookup org, Instant now) {}

    private final Records records;
    private final Addresses addresses;

    Reteller(Records records, Addresses addresses) {
        this.records = records;
        this.addresses = addresses;
    }

    @Override
    public Uni<Optional<Retold>> of(Webhook webhook, UUID deliveryId, Event event, Instant now) {
        Webhook.Format format = requireNonNull(webhook.format());
        // These receivers expect a version 4 id.
        UUID id = new UUID(
                (deliveryId.getMostSignificantBits() & ~0xf000L) | 0x4000L, deliveryId.getLeastSignificantBits());
        Telling telling = new Telling(
                id, event, records.in(requireNonNull(event.requestContext().orgGuid())), now);
        if (event.concerns(Dispatch.TO_WEBHOOK)) {
            return Uni.createFrom().item(test(format, telling));
        }
        if (format == Webhook.Format.AGENT) {
            return Uni.createFrom().item(agent(telling));
        }
        return ShopEvent.of(format, event.service().id(), event.action())
                .map(told ->
                        (format == Webhook.Format.PAGE ? order(told, telling) : site(told, telling)).map(Optional::of))
                .orElseGet(() -> Uni.createFrom().item(Optional.empty()));
    }

    private static Optional<Retold> test(Webhook.Format format, Telling telling) {
        ObjectNode data = Camel.JSON.createObjectNode();
        return switch (format) {
            case PAGE -> Optional.of(page(Json.word(ShopEvent.ORDER_CREATED), data.put("__test", true), telling));
            case SITE ->
                Optional.of(site(
                        "webhook.test_ping",
                        null,
                        data.put("message", "A test from Shelfwire.")
                                .put("sent_by", "shelfwire")
                                .put("target", "customer_lifecycle")
                                .put("_test", true),
                        telling));
            case AGENT -> Optional.empty();
        };
    }

    private static Optional<Retold> agent(Telling telling) {
        Event event = telling.event();
        boolean cancelled = event.action().equals(Referral.KIND.action(Referral.Cancelled.class));
        if (!cancelled && !event.action().equals(Referral.KIND.action(Referral.Verified.class))) {
            return Optional.empty();
        }
        Referral referral = event.record(Referral.KIND).state();
        String type = cancelled ? "user.cancelled" : "user.verified";
        ObjectNode body = Camel.JSON
                .createObjectNode()
                .put("type", type)
                .put("userId", Tag.USR.on(referral.userGuid()))
                .put("developerKeyId", Tag.KID.on(referral.developerKeyId()))
                .put(cancelled ? "cancelledAt" : "verifiedAt", Json.text(event.occurredAt()));
        if (cancelled) {
            body.set("reason", event.data().get("ending"));
        }
        return Optional.of(new Retold(
                telling.id(), type, Map.of("X-Marea-Source", "developer", "user-agent", MAREA), Camel.write(body)));
    }

    private Uni<Retold> order(ShopEvent told, Telling telling) {
        Event event = telling.event();
        ShopOrder order = event.record(ShopOrder.KIND).state();
        return telling.org()
                .get(Account.KIND, Accounts.LIVING, "org_guid")
                .map(account ->
                        new OrderBodies(order, account.id(), addresses.trackingToken(order.id()), event.occurredAt()))
                .chain(bodies -> switch (told) {
                    case ORDER_CREATED ->
                        telling.org()
                                .get(ShopOrder.KIND, order.id(), "order_id")
                                .map(stored -> bodies.created(stored.state().buyer()));
                    case ORDER_PAID -> Uni.createFrom().item(bodies.paid());
                    default ->
                        Uni.createFrom()
                                .item(bodies.moved(
                                        Json.load(event.data().path("previous_status"), ShopOrder.Stage.class)));
                })
                .map(data -> page(Json.word(told), data, telling));
    }

    private Uni<Retold> site(ShopEvent told, Telling telling) {
        Event event = telling.event();
        String site = event.data().path("storefront_id").asText();
        ObjectNode payload = Camel.JSON.createObjectNode().put("site_id", site);
        Uni<?> filled = told == ShopEvent.FORM_SUBMIT
                ? telling.org()
                        .get(ShopForm.KIND, event.entity().id(), "form_id")
                        .invoke(form -> payload.put("submitted_at", Json.text(event.occurredAt()))
                                .<ObjectNode>setAll(Camel.JSON.<ObjectNode>valueToTree(
                                        form.state().message()))
                                .set(
                                        "raw_fields",
                                        Json.PUBLIC.valueToTree(form.state().message())))
                : telling.org()
                        .get(Storefront.KIND, event.entity().id(), "storefront_id")
                        .map(Stored::state)
                        .invoke(storefront -> payload.put("deployment_url", addresses.shop(storefront))
                                .put("slug", storefront.slug())
                                .put("business_name", storefront.draft().name())
                                .set("revision_id", event.data().get("version_id")));
        return filled.map(done -> site(Json.word(told), site, payload, telling));
    }

    private static Retold page(String type, ObjectNode data, Telling telling) {
        ObjectNode body = Camel.JSON
                .createObjectNode()
                .put("type", type)
                .put("eventId", telling.id().toString())
                .put("timestamp", Json.text(telling.now()))
                .put("apiVersion", PAGE_VERSION);
        return new Retold(telling.id(), type, Map.of("user-agent", MAREA), Camel.write(body.set("data", data)));
    }

    private static Retold site(String type, @Nullable String site, ObjectNode payload, Telling telling) {
        ObjectNode body = Camel.JSON
                .createObjectNode()
                .put("event_id", telling.id().toString())
                .put("type", type)
                .put("site_id", site)
                .put("occurred_at", Json.text(telling.event().occurredAt()));
        return new Retold(
                telling.id(),
                type,
                Map.of("user-agent", "Warpweb-Webhook/2.0"),
                Camel.write(body.set("payload", payload)));
    }
}
