package io.shelfwire.storefront.order;

import io.shelfwire.core.sfm.ShopOrder;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;

/** An order for the merchant, who is told who placed it. */
public record ShownOrder(Stored<ShopOrder> order, ShopOrder.Buyer customer) implements Wrapper {
    static ShownOrder of(Stored<ShopOrder> order) {
        return new ShownOrder(order, order.state().buyer());
    }
}
