package io.shelfwire.storefront.order;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.sfm.ShopForm;
import io.shelfwire.core.sfm.ShopOrder;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class OrderQueries {
    /** With {@code open}, only those that are neither completed nor cancelled. */
    public record ListShopOrders(
            @Nullable UUID storefrontId,
            ShopOrder.@Nullable Stage status,
            @Nullable Boolean open,
            @JsonUnwrapped Paging paging) {}

    public record GetShopOrder(UUID orderId) {}

    public record ListForms(
            @Nullable UUID storefrontId, @JsonUnwrapped Paging paging) {}

    public record ShownForm(Stored<ShopForm> form, ShopForm.Message content, String shopName) {}

    private final Queries queries;

    OrderQueries(Queries queries) {
        this.queries = queries;
    }

    @POST
    @Path("/sfm/order/list")
    @Access(Permission.HANDLE_ORDERS)
    @Operation(summary = "List the shops' orders, newest first")
    public Uni<Envelope<Page<ShownOrder>>> list(ListShopOrders request) {
        Where where = Where.status(request.status())
                .andIfGiven("storefront_id = ?", request.storefrontId())
                .andIfGiven("(status not in ('completed', 'cancelled')) = ?", request.open());
        return queries.current(reader -> reader.searching()
                .pageNewestFirst(ShopOrder.KIND, where, request.paging())
                .chain(page -> named(reader, page, ShopOrder::storefrontId, ShownOrder::of)));
    }

    @POST
    @Path("/sfm/order/get")
    @Access(Permission.HANDLE_ORDERS)
    @Operation(summary = "Get a shop's order")
    public Uni<Envelope<ShownOrder>> get(GetShopOrder request) {
        return queries.current(reader -> reader.get(ShopOrder.KIND, request.orderId(), "order_id")
                .chain(order -> ShownOrder.read(reader, order)));
    }

    @POST
    @Path("/sfm/form/list")
    @Access(Permission.HANDLE_ORDERS)
    @Operation(summary = "List what visitors have sent with the shops' contact forms, newest first")
    public Uni<Envelope<Page<ShownForm>>> forms(ListForms request) {
        return queries.current(reader -> reader.pageNewestFirst(
                        ShopForm.KIND,
                        Where.ANY.andIfGiven("storefront_id = ?", request.storefrontId()),
                        request.paging())
                .chain(page -> named(
                        reader,
                        page,
                        ShopForm::storefrontId,
                        (form, shop) -> new ShownForm(form, form.state().message(), shop))));
    }

    private static <T extends Identified, S> Uni<Page<S>> named(
            Lookup org, Page<Stored<T>> page, Function<T, UUID> shopOf, BiFunction<Stored<T>, String, S> show) {
        Object ids = page.items().stream().map(Stored::state).map(shopOf).toArray(UUID[]::new);
        return org.states(Storefront.KIND, Where.of("id = any(?)", ids))
                .map(shops -> shops.stream().collect(Collectors.toMap(Storefront::id, shop -> shop.draft()
                        .name())))
                .map(names ->
                        page.map(item -> show.apply(item, requireNonNull(names.get(shopOf.apply(item.state()))))));
    }
}
