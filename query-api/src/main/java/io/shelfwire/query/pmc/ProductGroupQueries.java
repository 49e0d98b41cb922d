package io.shelfwire.query.pmc;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pmc.Dimension;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Counts of products, from the tallies that the projections keep for each channel and for the whole org. */
@Path("/")
public class ProductGroupQueries {

    public record GroupProducts(
            Dimension dimension,
            @Nullable List<String> values,
            @Nullable OnlineState onlineState,
            @Nullable UUID channelGuid,
            @Nullable String channelCode,
            @Nullable UUID logicalGuid,
            @Nullable Long limit) {

        boolean isScoped() {
            return channelGuid != null || channelCode != null || logicalGuid != null;
        }
    }

    public record Bucket(String value, long count) {}

    public record Groups(
            Dimension dimension,
            OnlineState onlineState,
            @Nullable UUID channelGuid,
            @Nullable String channelCode,
            @Nullable UUID logicalGuid,
            List<Bucket> groups,
            @Nullable Boolean stale) {}

    private final Queries queries;

    ProductGroupQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/pmc/product/group")
    @Access(Permission.READ_PRODUCTS)
    @Operation(summary = "Count products for each of some values of a dimension, or for its commonest values")
    public Uni<Envelope<Groups>> group(GroupProducts request) {
        if (request.dimension().isTaxonomy() && !request.isScoped()) {
            throw Refusal.invalid(
                    "channel_guid", "is required for this dimension, unless channel_code or logical_guid is given");
        }
        OnlineState state = requireNonNullElse(request.onlineState(), OnlineState.BOTH);
        String channelCode = request.channelCode() == null ? null : Code.canonical(request.channelCode());
        return queries.projected(reader -> scopes(reader, request, channelCode)
                .chain(scopes -> buckets(reader.searching(), request, state, scopes))
                .map(buckets -> new Groups(
                        request.dimension(),
                        state,
                        request.channelGuid(),
                        channelCode,
                        request.logicalGuid(),
                        buckets,
                        reader.stale())));
    }

    /** The channels that match; or, if they all do, the org. */
    private static Uni<List<UUID>> scopes(Reader reader, GroupProducts request, @Nullable String channelCode) {
        List<UUID> org = List.of(reader.caller().orgGuid());
        if (!request.isScoped()) {
            return Uni.createFrom().item(org);
        }
        record Channel(UUID id, UUID facility, String code) {}
        return reader.query(
                        "select id, logical_guid, channel_code from ofm_sales_channel",
                        Where.ANY,
                        "",
                        row -> new Channel(row.getUUID(0), row.getUUID(1), row.getString(2)))
                .map(all -> {
                    List<UUID> matching = all.stream()
                            .filter(channel -> agrees(request.channelGuid(), channel.id())
                                    && agrees(request.logicalGuid(), channel.facility())
                                    && agrees(channelCode, channel.code()))
                            .map(Channel::id)
                            .toList();
                    return matching.size() == all.size() ? org : matching;
                });
    }

    private static Uni<List<Bucket>> buckets(
            Reader reader, GroupProducts request, OnlineState state, List<UUID> scopes) {
        String count =
                switch (state) {
                    case ONLINE -> "online";
                    case OFFLINE -> "total - online";
                    case BOTH -> "total";
                };
        List<String> values = requireNonNullElse(request.values(), List.<String>of()).stream()
                .map(request.dimension()::canonical)
                .distinct()
                .toList();
        int limit = values.isEmpty()
                ? new Paging(request.limit(), null).within(50, Paging.MAX_SIZE).size()
                : values.size();
        // One scope's rows come from an index in the order wanted. Those of several must all be added up first.
        boolean single = scopes.size() == 1;
        Where where = (single ? Where.of("scope = ?", scopes.get(0)) : Where.among("scope", scopes))
                .and("dimension = ? and " + count + " > 0", request.dimension().name())
                .andIfGiven("value = any(?)", values.isEmpty() ? null : values.toArray(String[]::new));
        return reader.query(
                        "select value, " + (single ? count : "cast(sum(" + count + ") as bigint)") + " from view_tally",
                        where,
                        (single ? "" : "group by value ") + "order by 2 desc, value limit " + limit,
                        row -> new Bucket(row.getString(0), row.getLong(1)))
                .map(found -> values.isEmpty() ? found : inOrder(values, found));
    }

    private static List<Bucket> inOrder(List<String> values, List<Bucket> found) {
        Map<String, Long> counts = found.stream().collect(Collectors.toMap(Bucket::value, Bucket::count));
        return values.stream()
                .map(value -> new Bucket(value, counts.getOrDefault(value, 0L)))
                .toList();
    }

    private static boolean agrees(@Nullable Object asked, Object held) {
        return asked == null || asked.equals(held);
    }
}
