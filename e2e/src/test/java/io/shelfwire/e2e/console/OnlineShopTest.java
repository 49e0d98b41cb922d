package io.shelfwire.e2e.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Merchant;
import io.shelfwire.e2e.shop.Listener;
import io.shelfwire.launcher.demo.DemoShop;
import java.util.List;
import org.junit.jupiter.api.Test;

class OnlineShopTest extends Browsing {
    @Test
    void fromBootstrapToACompletedOrder() throws Exception {
        Merchant merchant = Merchant.bootstrap(
                PLATFORM,
                Merchant.developer(PLATFORM),
                "displayName",
                "Shop " + unique(),
                "initialStorefront",
                Fields.of("products", List.of(Fields.of("title", "Sencha", "price", 9.5, "stock", 3))));
        JsonNode storefront = Fields.of("id", merchant.made().path("storefrontId"));
        merchant.verify(merchant.code()).body();
        Screen console = phone();
        console.page().navigate(merchant.link());
        console.fill("Password", "A-good-one-1")
                .press("Save")
                .shows("Your passcode is set")
                .logIn(new DemoShop.Login(merchant.email(), "A-good-one-1"))
                .await("Barcode, SKU or name");
        console.page()
                .navigate(merchant.publish(storefront)
                        .envelope()
                        .at("/error/nextActions/0/url")
                        .asText());
        console.press("Accept the terms").agree(merchant.email()).shows("Accepted");
        String url = merchant.publish(storefront)
                .body()
                .at("/storefront/_links/publicUrl")
                .asText();

        try (Listener listener = new Listener()) {
            console.open("shop/shops")
                    .press(url)
                    .fill("Webhook address", listener.url())
                    .press("Add webhook")
                    .shows("signing secret");
            String secret = console.page().locator("pre").innerText();
            Screen shopper = phone(url.replace("/storefront/", ""));
            shopper.page().navigate(url);
            shopper.press("Sencha")
                    .shows("3 in stock")
                    .fill("Quantity", 2)
                    .press("Add to cart")
                    .shows("$19.00")
                    .press("Checkout")
                    .fill("Name", "A shopper")
                    .fill("Phone", "+15035550101")
                    .press("Place order")
                    .shows("Order 1", "Pay on pickup");

            assertThat(listener.await("order.created", secret)
                            .json()
                            .at("/data/totalPrice")
                            .asInt())
                    .isEqualTo(19);
            console.open("shop")
                    .press("A shopper")
                    .press("Mark as paid")
                    .agree("$19.00")
                    .shows("is paid")
                    .press("Complete")
                    .agree("leaves stock")
                    .shows("is completed");
            listener.await("order.paid", secret);
            shopper.page().reload();
            shopper.shows("Paid").page().navigate(url + "products/sencha");
            shopper.shows("1 in stock");
        }
    }
}
