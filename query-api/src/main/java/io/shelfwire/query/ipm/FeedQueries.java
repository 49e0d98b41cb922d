package io.shelfwire.query.ipm;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.EventFilter;
import io.shelfwire.core.event.Feed;
import io.shelfwire.core.event.FeedEvent;
import io.shelfwire.core.http.Answer;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.http.Pause;
import io.shelfwire.core.paging.Cursor;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class FeedQueries {

    /** A page ends early once its events add up to this much. */
    private static final int MAX_PAGE_BYTES = 4 << 20;

    private static final long POLL_MILLIS = 100;

    /**
     * Where to start is given by one of {@code cursor}, {@code next_token} and {@code after_sequence}.
     *
     * @param waitSeconds how long to hold the call open if there is nothing yet
     */
    public record ListChanges(
            @JsonUnwrapped Paging paging,
            @Nullable Cursor cursor,
            @PositiveOrZero @Nullable Long afterSequence,
            @JsonUnwrapped EventFilter filter,

            @Size(max = EventFilter.MAX_PER_SUBSCRIBER) @Nullable List<EventFilter> filters,

            @Nullable Instant fromUtc,
            @Nullable Instant toUtc,
            @Min(0) @Max(25) @Nullable Integer waitSeconds) {}

    /** {@code nextToken} is null at the end. {@code nextCursor} never is, and stays valid for good. {@code lastSequence} is that of the org's latest event. */
    public record Changes(
            List<Answer<Event>> items,

            @JsonInclude(JsonInclude.Include.ALWAYS) @Nullable Cursor nextToken,

            Cursor nextCursor,
            long lastSequence,
            @Nullable Boolean stale) {}

    private final Queries queries;

    FeedQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/ipm/cdc/list")
    @Access(Permission.READ_INTEGRATIONS)
    @Operation(summary = "Read the org's change feed, in sequence order")
    public Uni<Envelope<Changes>> list(ListChanges request) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(requireNonNullElse(request.waitSeconds(), 0));
        return queries.projected(reader -> poll(reader, request, start(reader, request), deadline));
    }

    /** The head is read first, so that a cursor can move past events that the filter leaves out, and no further. */
    private static Uni<Changes> poll(Reader reader, ListChanges request, long after, long deadlineNanos) {
        return Feed.head(reader).chain(head -> {
            Where range = selected(request).and("sequence > ? and sequence <= ?", after, head);
            return Feed.read(reader, range, request.paging().size(), MAX_PAGE_BYTES)
                    .chain(slice -> {
                        List<FeedEvent> events = slice.events();
                        long reached =
                                slice.more() ? events.get(events.size() - 1).sequence() : Math.max(after, head);
                        if (events.isEmpty() && System.nanoTime() - deadlineNanos < 0) {
                            return Pause.of(POLL_MILLIS).chain(() -> poll(reader, request, reached, deadlineNanos));
                        }
                        Cursor next = reader.cursors().after(reached);
                        List<Answer<Event>> items = events.stream()
                                .map(event -> new Answer<Event>(event.json(), null, null))
                                .toList();
                        return Uni.createFrom()
                                .item(new Changes(items, slice.more() ? next : null, next, head, reader.stale()));
                    });
        });
    }

    /** A client that pages with {@code next_token} may go on sending the place where it began. */
    private static long start(Reader reader, ListChanges request) {
        return reader.position(request.paging())
                .or(() -> reader.cursors().position(request.cursor(), "cursor"))
                .map(Long::valueOf)
                .orElse(requireNonNullElse(request.afterSequence(), 0L));
    }

    private static Where selected(ListChanges request) {
        List<EventFilter> alternatives = requireNonNullElse(request.filters(), List.of());
        return request.filter()
                .where()
                .and(Where.anyOf(alternatives.stream().map(EventFilter::where).toList()))
                .andIfGiven("occurred_at >= ?", request.fromUtc())
                .andIfGiven("occurred_at <= ?", request.toUtc());
    }
}
