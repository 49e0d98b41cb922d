package io.shelfwire.query.rbs;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.rbs.Subscription;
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
public class SubscriptionQueries {

    public record GetSubscription(UUID subscriptionId) {}

    public record ListQueueAttempts(
            UUID subscriptionId, @JsonUnwrapped AttemptFilter filter) {}

    private final Queries queries;

    SubscriptionQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/rbs/subscription/get")
    @Access(Permission.OWNER)
    @Operation(summary = "Get a subscription, with its health and backlog")
    public Uni<Envelope<Monitored<Subscription>>> get(GetSubscription request) {
        return queries.current(reader -> Monitored.get(reader, Transport.QUEUES, request.subscriptionId()));
    }

    @POST
    @Path("/rbs/subscription/list")
    @Access(Permission.OWNER)
    @Operation(summary = "List subscriptions, with their health and backlog")
    public Uni<Envelope<Page<Monitored<Subscription>>>> list(ListSubscribers request) {
        return queries.current(reader -> request.read(reader, Transport.QUEUES));
    }

    @POST
    @Path("/rbs/subscription/attempt/list")
    @Access(Permission.OWNER)
    @Operation(summary = "List a subscription's delivery attempts, newest first")
    public Uni<Envelope<Page<Attempt>>> attempts(ListQueueAttempts request) {
        return queries.current(reader -> request.filter().read(reader, Transport.QUEUES, request.subscriptionId()));
    }
}
