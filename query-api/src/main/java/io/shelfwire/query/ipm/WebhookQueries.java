package io.shelfwire.query.ipm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.store.Wrapper;
import io.shelfwire.core.subscriber.Attempt;
import io.shelfwire.core.subscriber.Monitored;
import io.shelfwire.core.subscriber.Transport;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.subscriber.AttemptFilter;
import io.shelfwire.query.subscriber.ListSubscribers;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;

@Path("/")
public class WebhookQueries {

    public record GetWebhook(UUID webhookId) {}

    public record ListWebhookAttempts(
            UUID webhookId, @JsonUnwrapped AttemptFilter filter) {}

    public record FoundWebhook(Monitored<Webhook> webhook) implements Wrapper {}

    private final Queries queries;

    WebhookQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ipm/webhook/get")
    @Access(Permission.READ_INTEGRATIONS)
    @Operation(summary = "Get a webhook, with its health and backlog")
    public Uni<Envelope<FoundWebhook>> get(GetWebhook request) {
        return queries.current(reader ->
                Monitored.get(reader, Transport.WEBHOOKS, request.webhookId()).map(FoundWebhook::new));
    }

    @POST
    @Path("/ipm/webhook/list")
    @Access(Permission.READ_INTEGRATIONS)
    @Operation(summary = "List webhooks, with their health and backlog")
    public Uni<Envelope<Page<Monitored<Webhook>>>> list(ListSubscribers request) {
        return queries.current(reader -> request.read(reader, Transport.WEBHOOKS));
    }

    @POST
    @Path("/ipm/webhook/attempt/list")
    @Access(Permission.READ_INTEGRATIONS)
    @Operation(summary = "List a webhook's delivery attempts, newest first")
    public Uni<Envelope<Page<Attempt>>> attempts(ListWebhookAttempts request) {
        return queries.current(reader -> request.filter().read(reader, Transport.WEBHOOKS, request.webhookId()));
    }
}
