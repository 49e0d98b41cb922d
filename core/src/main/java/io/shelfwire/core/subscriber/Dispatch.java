package io.shelfwire.core.subscriber;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Where;
import java.util.List;
import java.util.UUID;

/**
 * A request to send a subscriber something besides its live events: a replay of earlier ones, or a test, for which this
 * record's own event is sent.
 *
 * @param filters those of the subscriber that apply
 * @param throughSequence where the feed ended when it was asked for
 * @param eventCount how many events it selected then
 */
@Withers
public record Dispatch(
        UUID dispatchId,
        UUID subscriberId,
        DeliveryReason deliveryReason,
        @JsonUnwrapped Selection selection,
        List<EventFilter> filters,
        long throughSequence,
        long eventCount)
        implements Identified, DispatchBuilder.With {

    public static final Kind<Dispatch> TO_WEBHOOK = Kind.of(Service.IPM, "dispatch", Dispatch.class, Requested.class);
    public static final Kind<Dispatch> TO_QUEUE = Kind.of(Service.RBS, "dispatch", Dispatch.class, Requested.class);

    public record Requested() implements Change {}

    @Override
    public UUID id() {
        return dispatchId;
    }

    /** Its events, as a condition on the feed table. */
    public Where where() {
        return selection
                .where(subscriberId)
                .and(Where.anyOf(filters.stream().map(EventFilter::where).toList()));
    }
}
