package io.shelfwire.storefront.shop;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which shop a request is for, as far as its host and path say.
 *
 * @param base the path of the shop's home page, without its last slash
 * @param page the rest of the path
 */
record Route(By by, String name, String base, String page) {
    enum By {
        SLUG,
        DOMAIN,
        PREVIEW
    }

    private static final String ROOT = "/storefront";
    private static final Pattern BY_PATH =
            Pattern.compile("((?:/platforms/([a-z0-9-]+))?/stores/([A-Za-z0-9-]{1,63})/storefront)(/.*)?");
    private static final Pattern BY_TOKEN = Pattern.compile("(/preview/(pv_[\\w-]{1,80}))(/.*)?");
    private static final Pattern HOST = Pattern.compile("([a-z0-9.-]{1,253}?|\\[[0-9a-f:.]+])\\.?(:\\d{1,5})?");
    private static final Pattern LOCAL = Pattern.compile("localhost|[\\d.]+|\\[.*");

    /** The platform's own names. */
    record Platform(String host, List<String> domains) {
        boolean isAt(String name) {
            return name.equals(host)
                    || domains.contains(name)
                    || LOCAL.matcher(name).matches();
        }

        /** A platform's code is the first label of one of its domains. */
        boolean has(@Nullable String code) {
            return code == null
                    || code.equals("main")
                    || domains.stream().anyMatch(domain -> domain.equals(code) || domain.startsWith(code + "."));
        }
    }

    /** The name in a {@code Host} header; empty if it is none. */
    static String nameIn(@Nullable String header) {
        Matcher host = HOST.matcher(requireNonNullElse(header, "").toLowerCase(Locale.ROOT));
        return host.matches() ? host.group(1) : "";
    }

    /** A path names a shop only on the platform's own host, so that no shop is ever shown under another's name. */
    static Optional<Route> of(String host, String path, Platform platform) {
        if (platform.isAt(host)) {
            Matcher store = BY_PATH.matcher(path);
            Matcher preview = BY_TOKEN.matcher(path);
            if (store.matches() && platform.has(store.group(2))) {
                return Optional.of(new Route(
                        By.SLUG,
                        store.group(3).toLowerCase(Locale.ROOT),
                        store.group(1),
                        requireNonNullElse(store.group(4), "")));
            }
            return preview.matches()
                    ? Optional.of(new Route(
                            By.PREVIEW, preview.group(2), preview.group(1), requireNonNullElse(preview.group(3), "/")))
                    : Optional.empty();
        }
        boolean under = path.equals(ROOT) || path.startsWith(ROOT + "/");
        if (!under && !List.of("/", "/robots.txt", "/sitemap.xml").contains(path)) {
            return Optional.empty();
        }
        String page = under ? path.substring(ROOT.length()) : path.equals("/") ? "" : path;
        String parent = host.substring(host.indexOf('.') + 1);
        return Optional.of(
                platform.domains().contains(parent)
                        ? new Route(By.SLUG, host.substring(0, host.indexOf('.')), ROOT, page)
                        : new Route(By.DOMAIN, host, ROOT, page));
    }
}
