package io.shelfwire.storefront;

import io.shelfwire.core.Settings;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Stored;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The links that the layer gives out. */
@Singleton
public final class Addresses {
    public static final String PREVIEW = "preview";
    public static final Duration PREVIEW_LIFETIME = Duration.ofHours(24);

    private final String platform;
    private final List<String> domains;
    private final StorefrontSettings settings;
    private final Vault vault;

    Addresses(Settings platform, StorefrontSettings settings, Vault vault) {
        this.platform = platform.publicUrl().replaceAll("/+$", "");
        this.domains = settings.domains().orElse(List.of()).stream()
                .map(domain -> domain.strip().toLowerCase(Locale.ROOT))
                .toList();
        this.settings = settings;
        this.vault = vault;
    }

    public List<String> domains() {
        return domains;
    }

    public URI platform() {
        return URI.create(platform);
    }

    public String at(String path) {
        return platform + path;
    }

    public String dashboard() {
        return at("/console/#/shop/account");
    }

    public String upgrade() {
        return settings.upgradeUrl().orElseGet(this::dashboard);
    }

    /** What a merchant's own domain is to point at. */
    public String hostOf(String slug) {
        return domains.isEmpty() ? platform().getHost() : slug + "." + domains.get(0);
    }

    /** Nothing until it is published. */
    public @Nullable String shop(Storefront storefront) {
        String slug = storefront.slug();
        if (slug == null) {
            return null;
        }
        int port = platform().getPort();
        return domains.isEmpty()
                ? at("/stores/" + slug + "/storefront/")
                : platform().getScheme() + "://" + hostOf(slug) + (port < 0 ? "" : ":" + port) + "/storefront/";
    }

    /** Its day counts from the last change, so that two answers about one state are the same; or, if that was over an hour ago, from this hour. */
    public String preview(Stored<Storefront> storefront, Instant now) {
        Instant hour = now.truncatedTo(ChronoUnit.HOURS);
        Instant from = storefront.updatedAt().plus(1, ChronoUnit.HOURS).isAfter(now) ? storefront.updatedAt() : hour;
        return at("/preview/pv_" + Pass.issue(vault, PREVIEW, storefront.id(), from.plus(PREVIEW_LIFETIME)));
    }

    public String trackingToken(UUID orderId) {
        return "trk_" + vault.sign("order " + orderId);
    }
}
