package io.shelfwire.storefront.shop;

import io.shelfwire.core.sfm.Language;
import io.shelfwire.core.sfm.ShopOrder;
import io.shelfwire.storefront.Money;
import java.util.Currency;

/** An order's or a cart's lines, as pages show them. */
public record Receipt(String title, String extras, int qty, String total) {
    static Receipt of(ShopOrder.Line line, Currency currency, Language language) {
        return new Receipt(
                line.title(),
                String.join(", ", line.extras()),
                line.qty(),
                Money.show(line.totalMinor(), currency, language));
    }
}
