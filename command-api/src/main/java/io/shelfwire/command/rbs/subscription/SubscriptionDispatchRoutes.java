package io.shelfwire.command.rbs.subscription;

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
public class SubscriptionDispatchRoutes {

    public record ReplayToQueue(
            UUID subscriptionId, @JsonUnwrapped Selection selection) {}

    public record TestQueue(UUID subscriptionId) {}

    public record SentToQueue(
            UUID subscriptionId, @JsonUnwrapped Dispatches.Result result) {}

    private final Dispatches dispatches;

    SubscriptionDispatchRoutes(Dispatches dispatches) {
        this.dispatches = dispatches;
    }

    @POST
    @Path("/rbs/subscription/replay")
    @Access(Permission.OWNER)
    @Operation(summary = "Send earlier events again; what is pending after 10 s goes on")
    public Uni<Envelope<SentToQueue>> replay(ReplayToQueue request) {
        UUID id = request.subscriptionId();
        return dispatches.replay(Transport.QUEUES, id, request.selection(), result -> new SentToQueue(id, result));
    }

    @POST
    @Path("/rbs/subscription/test")
    @Access(Permission.OWNER)
    @Operation(summary = "Make one test delivery, even to a paused subscription, and show how it went")
    public Uni<Envelope<SentToQueue>> test(TestQueue request) {
        UUID id = request.subscriptionId();
        return dispatches.test(Transport.QUEUES, id, result -> new SentToQueue(id, result));
    }
}
