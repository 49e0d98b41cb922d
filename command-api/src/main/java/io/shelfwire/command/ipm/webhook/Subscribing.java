package io.shelfwire.command.ipm.webhook;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a layer with webhooks in formats of its own needs of IPM. */
public interface Subscribing {
    Uni<Stored<Webhook>> subscribe(
            Transaction tx, Webhook.Format format, String url, List<EventFilter> filters, String secret);

    /** The org's one webhook in this format goes to this address from now on, with whatever was waiting. */
    Uni<?> point(Transaction tx, Webhook.Format format, String url, List<EventFilter> filters, String secret);

    /** Revokes the org's webhooks in this format, or with none all of them. */
    Uni<?> revoke(Transaction tx, Webhook.@Nullable Format format);
}
