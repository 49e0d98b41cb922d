package io.shelfwire.command.ipm.webhook;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.subscriber.Dispatches;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.subscriber.Selection;
import io.shelfwire.core.subscriber.Transport;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;

@Path("/")
public class WebhookDispatchRoutes {

    public record ReplayToWebhook(
            UUID webhookId, @JsonUnwrapped Selection selection) {}

    public record TestWebhook(UUID webhookId) {}

    public record SentToWebhook(
            UUID webhookId, @JsonUnwrapped Dispatches.Result result) {}

    private final Dispatches dispatches;

    WebhookDispatchRoutes(Dispatches dispatches) {
        this.dispatches = dispatches;
    }

    @POST
    @Path("/ipm/webhook/replay")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(summary = "Send earlier events again; what is pending after 10 s goes on")
    public Uni<Envelope<SentToWebhook>> replay(ReplayToWebhook request) {
        UUID id = request.webhookId();
        return dispatches.replay(Transport.WEBHOOKS, id, request.selection(), result -> new SentToWebhook(id, result));
    }

    @POST
    @Path("/ipm/webhook/test")
    @Access(Permission.MANAGE_INTEGRATIONS)
    @Operation(summary = "Make one test delivery, even to a paused webhook, and show how it went")
    public Uni<Envelope<SentToWebhook>> test(TestWebhook request) {
        UUID id = request.webhookId();
        return dispatches.test(Transport.WEBHOOKS, id, result -> new SentToWebhook(id, result));
    }
}
