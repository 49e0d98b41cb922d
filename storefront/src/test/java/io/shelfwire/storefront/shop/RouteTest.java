package io.shelfwire.storefront.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouteTest {
    private static final Route.Platform PLATFORM =
            new Route.Platform("api.example.com", List.of("shops.example", "tiendas.example"));

    @ParameterizedTest
    @CsvSource(textBlock = """
            Tea.Shops.Example.:8443, /storefront/cart,                         SLUG tea /cart
            tea.tiendas.example,     /sitemap.xml,                             SLUG tea /sitemap.xml
            a.tea.shops.example,     /storefront/,                             DOMAIN a.tea.shops.example /
            teashops.example,        /storefront/,                             DOMAIN teashops.example /
            api.example.com,         /stores/tea/storefront/cart,              SLUG tea /cart
            127.0.0.1:8080,          /platforms/tiendas/stores/tea/storefront/, SLUG tea /
            api.example.com,         /platforms/other/stores/tea/storefront/,  none
            api.example.com,         /preview/pv_1,                            PREVIEW pv_1 /
            api.example.com,         /storefront/,                             none
            cake.shops.example,      /stores/tea/storefront/,                  none
            cake.shops.example,      /preview/pv_1,                            none
            """)
    void aHostNamesItsOwnShopAndOnlyThePlatformsHostsTakeOneFromThePath(String host, String path, String expected) {
        assertThat(Route.of(Route.nameIn(host), path, PLATFORM)
                        .map(route -> route.by() + " " + route.name() + " " + route.page())
                        .orElse("none"))
                .isEqualTo(expected);
    }
}
