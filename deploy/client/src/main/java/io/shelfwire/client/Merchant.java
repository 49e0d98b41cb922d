package io.shelfwire.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A storefront account in a sandbox, whose outbox stands in for the merchant's mail.
 *
 * @param made what the bootstrap answered
 * @param agent calls {@code /v1} with the user key
 */
public record Merchant(Platform platform, Api developer, String email, JsonNode made, Api agent) {
    /** Calls with a new developer key, which has these fields. */
    public static Api developer(Platform platform, @Nullable Object... fields) {
        return withKey(
                platform,
                platform.operator()
                        .post("/operator/storefront_developerkeycreate", fields)
                        .data()
                        .path("key")
                        .asText());
    }

    public static Api withKey(Platform platform, String key) {
        return platform.anonymous().with("authorization", "Bearer " + key).with("accept-language", "en");
    }

    public static ObjectNode signup(@Nullable Object... more) {
        return Fields.of(
                        "email",
                        "shop-" + UUID.randomUUID() + "@example.com",
                        "displayName",
                        "A shop",
                        "sourceAgent",
                        "client",
                        "country",
                        "US")
                .setAll(Fields.of(more));
    }

    /** Not yet verified. */
    public static Merchant bootstrap(Platform platform, Api developer, @Nullable Object... fields) {
        ObjectNode request = signup(fields);
        JsonNode made = developer.post("/v1/users", request).body();
        return new Merchant(
                platform,
                developer,
                request.path("email").asText(),
                made,
                withKey(platform, made.path("userKey").asText()));
    }

    /** Verified, with the terms accepted, and a key that no rate limit gets in the way of. */
    public static Merchant ready(Platform platform, @Nullable Object... fields) {
        Merchant merchant = bootstrap(platform, developer(platform, "user_rpm", 100_000), fields);
        merchant.verify(merchant.code()).body();
        merchant.byOperator("termsaccept").data();
        return merchant;
    }

    public String id() {
        return made.path("userId").asText();
    }

    public Response byOperator(String action, @Nullable Object... fields) {
        return platform.operator()
                .post("/operator/storefront_" + action, Fields.of(fields).put("user_id", id()));
    }

    /** Newest first. */
    public JsonNode mail() {
        return platform.operator()
                .post("/operator/storefront_outboxlist", "email", email)
                .data()
                .path("items");
    }

    public String code() {
        return inLastMail("\\b\\d{6}\\b");
    }

    public String link() {
        return inLastMail("http\\S+");
    }

    public Response verify(String code) {
        return agent.post("/v1/users/" + id() + "/verify", "code", code);
    }

    /** Creates a storefront and publishes it. */
    public JsonNode open(JsonNode manifest) {
        return publish(agent.post("/v1/storefronts", manifest).body().path("storefront"))
                .body()
                .path("storefront");
    }

    public Response publish(JsonNode storefront, @Nullable Object... fields) {
        return agent.post(path(storefront) + "/publish", fields);
    }

    public static String path(JsonNode storefront) {
        return "/v1/storefronts/" + storefront.path("id").asText();
    }

    /** Follows the link in the last mail. Gives the status of the page. */
    public int setPasscode(String passcode) {
        return Api.exchange(HttpRequest.newBuilder(URI.create(link()))
                        .POST(HttpRequest.BodyPublishers.ofString("passcode=" + URLEncoder.encode(passcode, UTF_8)))
                        .build())
                .statusCode();
    }

    /** Calls the rest of the platform as the merchant, who has just been verified. */
    public Api logIn() {
        String passcode = "Pw-1" + UUID.randomUUID().toString().substring(0, 18);
        setPasscode(passcode);
        Api person = platform.anonymous()
                .with(
                        "x-session-guid",
                        platform.anonymous()
                                .post("/usm/session/create", "email", email, "passcode", passcode)
                                .data()
                                .path("session_guid")
                                .asText());
        return person.with(
                "x-orgcode",
                person.post("/ofm/org/list").data().at("/items/0/orgcode").asText());
    }

    private String inLastMail(String pattern) {
        return Pattern.compile(pattern)
                .matcher(mail().at("/0/text").asText())
                .results()
                .findFirst()
                .orElseThrow()
                .group();
    }
}
