package io.shelfwire.storefront.order;

import io.shelfwire.core.sfm.ShopOrder;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;

/** An order for the merchant, who is told who placed it. */
public record ShownOrder(Stored<ShopOrder> order, ShopOrder.Buyer customer, String shopName) implements Wrapper {
    static ShownOrder of(Stored<ShopOrder> order, String shopName) {
        return new ShownOrder(order, order.state().buyer(), shopName);
    }

    static Uni<ShownOrder> read(Lookup org, Stored<ShopOrder> order) {
        return org.get(Storefront.KIND, order.state().storefrontId(), "order_id")
                .map(shop -> of(order, shop.state().draft().name()));
    }
}
