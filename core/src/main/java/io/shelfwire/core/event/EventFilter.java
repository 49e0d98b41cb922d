package io.shelfwire.core.event;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Matches the events that agree with it in every field that it has. */
public record EventFilter(
        @Pattern(regexp = "[a-z]{2,32}") @Nullable String service,
        @Size(min = 1, max = 64) @Nullable String action,
        @Size(min = 1, max = 64) @Nullable String actionPrefix,
        @Nullable UUID logicalGuid,
        @Size(min = 1, max = 64) @Nullable String channelCode) {

    public static final int MAX_PER_SUBSCRIBER = 32;

    /** Whether any of the filters matches. No filters means everything. */
    public static boolean pass(List<EventFilter> filters, FeedEvent event) {
        return filters.isEmpty() || filters.stream().anyMatch(filter -> filter.matches(event));
    }

    public boolean matches(FeedEvent event) {
        return (service == null || service.equals(event.service()))
                && (action == null || action.equals(event.action()))
                && (actionPrefix == null || event.action().startsWith(actionPrefix))
                && (logicalGuid == null || logicalGuid.equals(event.logicalGuid()))
                && (channelCode == null || Code.canonical(channelCode).equals(event.channelCode()));
    }

    /** The same test, on the columns of the feed table. */
    public Where where() {
        return Where.ANY
                .andIfGiven("service = ?", service)
                .andIfGiven("action = ?", action)
                .andIfGiven("starts_with(action, ?)", actionPrefix)
                .andIfGiven("logical_guid = ?", logicalGuid)
                .andIfGiven("channel_code = ?", channelCode == null ? null : Code.canonical(channelCode));
    }

    /** A filter on a facility that the org does not have would silently never match. */
    public static Uni<?> requireKnownFacilities(Lookup org, @Nullable List<EventFilter> filters, String field) {
        Set<UUID> named = requireNonNullElse(filters, List.<EventFilter>of()).stream()
                .flatMap(filter -> Stream.ofNullable(filter.logicalGuid))
                .collect(Collectors.toSet());
        return org.byId(LogicalFacility.KIND, named).invoke(known -> {
            if (known.size() < named.size()) {
                throw Refusal.about(Problem.NOT_FOUND, field, "names a logical_guid that does not exist here");
            }
        });
    }
}
