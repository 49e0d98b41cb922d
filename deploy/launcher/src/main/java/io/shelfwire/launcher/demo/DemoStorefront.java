package io.shelfwire.launcher.demo;

import static java.util.Objects.requireNonNull;

import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Merchant;
import io.shelfwire.client.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.UUID;

/** An online shop, made as an agent makes one. */
public record DemoStorefront(String url, DemoShop.Login merchant, String developerKey) {
    static DemoStorefront open(Platform platform) throws IOException {
        Api developer = Merchant.developer(platform, "caption", "Demo");
        String passcode = "Shop-1-" + UUID.randomUUID().toString().substring(0, 8);
        Merchant merchant = Merchant.bootstrap(
                platform,
                developer,
                "email",
                "shop-" + UUID.randomUUID().toString().substring(0, 4) + "@example.com",
                "displayName",
                "The Tea Room",
                "sourceAgent",
                "demo");
        merchant.verify(merchant.code()).body();
        merchant.setPasscode(passcode);
        merchant.byOperator("termsaccept").data();
        try (InputStream manifest = requireNonNull(DemoStorefront.class.getResourceAsStream("/demo/storefront.json"))) {
            return new DemoStorefront(
                    merchant.open(Fields.JSON.readTree(manifest))
                            .at("/_links/publicUrl")
                            .asText(),
                    new DemoShop.Login(merchant.email(), passcode),
                    requireNonNull(developer.headers().get("authorization")).substring("Bearer ".length()));
        }
    }

    /** The port may be another than it was when the shop was made. */
    String describe(String platform) {
        return """
                An online shop is at %s. Its orders are in the console, for %s with %s.
                To make another through /v1, use the developer key %s.
                """.formatted(
                        url.replaceFirst(":\\d+/", ":" + URI.create(platform).getPort() + "/"),
                        merchant.email(),
                        merchant.passcode(),
                        developerKey);
    }
}
