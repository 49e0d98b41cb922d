package io.shelfwire.storefront;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.List;
import java.util.Optional;

/** Settings of hosted shops. */
@ConfigMapping(prefix = "shelfwire.storefront")
public interface StorefrontSettings {
    /** Each shop is a subdomain of each of these. With none, it is a path under the public URL. */
    Optional<List<String>> domains();

    /** The terms that a merchant accepts before publishing. */
    Optional<String> termsUrl();

    /** Where a merchant asks for a larger plan. */
    Optional<String> upgradeUrl();

    /** {@code address:port}, in place of the machine's own, for checking merchants' domains and those of email addresses. */
    Optional<String> nameServer();

    Smtp smtp();

    interface Smtp {
        /** Without it, accounts can be made only in the sandbox. */
        Optional<String> host();

        @WithDefault("587")
        int port();

        @WithDefault("starttls")
        Security security();

        Optional<String> user();

        Optional<String> password();

        @WithDefault("shelfwire@localhost")
        String from();
    }

    enum Security {
        STARTTLS,
        TLS,
        NONE
    }
}
