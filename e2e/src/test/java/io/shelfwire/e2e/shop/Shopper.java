package io.shelfwire.e2e.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.client.Api;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Someone at a shop, with cookies but no browser. Every request goes to the shared stack, whatever host it names. */
public final class Shopper {
    private static final Pattern HIDDEN = Pattern.compile("type=\"hidden\" name=\"(\\w+)\" value=\"([^\"]*)\"");

    final Map<String, String> cookies = new ConcurrentHashMap<>();
    private final String stack;
    private final URI shop;

    public Shopper(String stack, String shop) {
        this.stack = stack;
        this.shop = URI.create(shop);
    }

    public HttpResponse<String> get(String page) {
        return send(page, HttpRequest.newBuilder());
    }

    public HttpResponse<String> post(String page, Map<String, String> fields) {
        String form = fields.entrySet().stream()
                .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
        return send(page, HttpRequest.newBuilder().POST(HttpRequest.BodyPublishers.ofString(form)));
    }

    /** The hidden fields of a page, and these names and values. */
    public Map<String, String> fill(String page, String... typed) {
        Map<String, String> fields = new HashMap<>();
        HIDDEN.matcher(get(page).body()).results().forEach(field -> fields.put(field.group(1), field.group(2)));
        for (int i = 0; i < typed.length; i += 2) {
            fields.put(typed[i], typed[i + 1]);
        }
        return fields;
    }

    public HttpResponse<String> submit(String page, String... typed) {
        return post(page, fill(page, typed));
    }

    public Shopper add(String product, int qty) {
        assertThat(post("cart", fill("products/" + product, "qty", "" + qty)).statusCode())
                .isEqualTo(303);
        return this;
    }

    public Map<String, String> checkout(String... typed) {
        return fill(
                "checkout",
                Stream.concat(
                                Stream.of("name", "A shopper", "phone", "+15035550101", "handover", "pickup"),
                                Stream.of(typed))
                        .toArray(String[]::new));
    }

    /** Gives the order's page. */
    public String order(String... typed) {
        HttpResponse<String> placed = post("checkout", checkout(typed));
        assertThat(placed.statusCode()).as(placed.body()).isEqualTo(303);
        return placed.headers().firstValue("location").orElseThrow();
    }

    private HttpResponse<String> send(String page, HttpRequest.Builder request) {
        URI address = page.isEmpty() ? shop : shop.resolve(page);
        request.uri(URI.create(stack
                        + address.getRawPath()
                        + (address.getRawQuery() == null ? "" : "?" + address.getRawQuery())))
                .header("host", address.getAuthority())
                .header(
                        "cookie",
                        cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
        HttpResponse<String> response = Api.exchange(request.build());
        response.headers().allValues("set-cookie").stream()
                .map(cookie -> cookie.split("[=;]", 3))
                .forEach(cookie -> cookies.put(cookie[0], cookie[1]));
        assertThat(response.statusCode()).as(page).isLessThan(500);
        return response;
    }
}
