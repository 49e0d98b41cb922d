package io.shelfwire.core.ipm;

import io.netty.util.NetUtil;
import io.shelfwire.core.Settings;
import io.shelfwire.core.error.Refusal;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where a webhook may go: over HTTPS to public addresses and the networks that the operator allows, and in the sandbox to loopback as well. A URL is checked when
 * it is registered, and the address that its host resolves to on every attempt.
 */
@Singleton
public final class TargetPolicy {

    private static final Pattern NUMERIC_HOST = Pattern.compile("(.*\\.)?(\\d+|0x\\p{XDigit}*)\\.?");
    private static final Pattern PLAIN_IPV4 = Pattern.compile("((0|[1-9]\\d{0,2})(\\.|$)){4}");
    private static final Pattern PRIVATE_NAME = Pattern.compile(".*\\.(internal|local)\\.?");
    private static final Pattern LOCAL_NAME = Pattern.compile("(.*\\.)?localhost\\.?");

    /** The special-purpose ranges of the IANA registries that are not globally reachable. */
    private static final List<Network> NOT_PUBLIC = Stream.of(
                    "0.0.0.0/8",
                    "10.0.0.0/8",
                    "100.64.0.0/10",
                    "127.0.0.0/8",
                    "169.254.0.0/16",
                    "172.16.0.0/12",
                    "192.0.0.0/24",
                    "192.0.2.0/24",
                    "192.88.99.0/24",
                    "192.168.0.0/16",
                    "198.18.0.0/15",
                    "198.51.100.0/24",
                    "203.0.113.0/24",
                    "224.0.0.0/3",
                    // In IPv6, everything outside 2000::/3, and within it the tunnels and documentation ranges.
                    "::/3",
                    "4000::/2",
                    "8000::/1",
                    "2001::/23",
                    "2001:db8::/32",
                    "2002::/16",
                    "3fff::/20")
            .map(Network::parse)
            .toList();

    private final boolean sandbox;
    private final List<Network> allowed;

    @Inject
    TargetPolicy(Settings settings) {
        this(settings.sandbox(), settings.webhookNetworks().orElse(List.of()));
    }

    public TargetPolicy(boolean sandbox, List<String> allowedNetworks) {
        this.allowed = allowedNetworks.stream().map(Network::parse).toList();
        this.sandbox = sandbox;
    }

    /** Refuses a URL that no attempt could be made to. It asks no name server. */
    public void requireAcceptable(String url, String field) {
        URI target = parse(url, field);
        String host = target.getHost().toLowerCase(Locale.ROOT);
        boolean secure = "https".equalsIgnoreCase(target.getScheme());
        if (allowed.isEmpty() && PRIVATE_NAME.matcher(host).matches()) {
            throw Refusal.invalid(field, "must be a public HTTPS address");
        }
        if (NUMERIC_HOST.matcher(host).matches() && !PLAIN_IPV4.matcher(host).matches()) {
            throw Refusal.invalid(field, "must spell an IPv4 address as four decimal numbers");
        }
        InetAddress address = LOCAL_NAME.matcher(host).matches()
                ? InetAddress.getLoopbackAddress()
                : NetUtil.createInetAddressFromIpAddressString(host);
        if (address == null ? !secure : !allows(address, secure)) {
            throw Refusal.invalid(
                    field, sandbox ? "must be a public HTTPS or a loopback address" : "must be a public HTTPS address");
        }
    }

    public boolean allows(InetAddress address, boolean secure) {
        if (sandbox && address.isLoopbackAddress()) {
            return true;
        }
        Predicate<Network> holds = network -> network.contains(address);
        return secure
                && (NOT_PUBLIC.stream().noneMatch(holds) || allowed.stream().anyMatch(holds));
    }

    private static URI parse(String url, String field) {
        try {
            URI target = new URI(url);
            boolean http = "https".equalsIgnoreCase(target.getScheme()) || "http".equalsIgnoreCase(target.getScheme());
            if (!http || target.getHost() == null || target.getPort() == 0 || target.getPort() > 65535) {
                throw Refusal.invalid(field, "must be an absolute HTTPS URL");
            }
            if (target.getRawUserInfo() != null) {
                throw Refusal.invalid(field, "must not hold a user name or password");
            }
            return target;
        } catch (URISyntaxException e) {
            throw Refusal.invalid(field, "must be an absolute HTTPS URL");
        }
    }
}
