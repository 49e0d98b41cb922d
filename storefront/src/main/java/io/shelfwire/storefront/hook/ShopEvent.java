package io.shelfwire.storefront.hook;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.shelfwire.core.Service;
import io.shelfwire.core.ipm.Webhook;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a shop's webhook can hear of, and the platform's event that each is told from. */
public enum ShopEvent {
    @JsonProperty("order.created")
    ORDER_CREATED(Webhook.Format.PAGE, "order-created"),
    @JsonProperty("order.status_updated")
    ORDER_STATUS_UPDATED(Webhook.Format.PAGE, "order-status-changed"),
    @JsonProperty("order.paid")
    ORDER_PAID(Webhook.Format.PAGE, "order-paid"),
    @JsonProperty("form.submit")
    FORM_SUBMIT(Webhook.Format.SITE, "form-submitted"),
    @JsonProperty("site.complete")
    SITE_COMPLETE(Webhook.Format.SITE, "storefront-opened"),
    @JsonProperty("site.revision_complete")
    SITE_REVISION_COMPLETE(Webhook.Format.SITE, "storefront-published");

    final Webhook.Format format;
    final String action;

    ShopEvent(Webhook.Format format, String action) {
        this.format = format;
        this.action = action;
    }

    static Optional<ShopEvent> of(Webhook.Format format, String service, @Nullable String action) {
        return Arrays.stream(values())
                .filter(event ->
                        event.format == format && service.equals(Service.SFM.id()) && event.action.equals(action))
                .findFirst();
    }
}
