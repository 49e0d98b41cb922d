package io.shelfwire.e2e.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Merchant;
import io.shelfwire.client.Response;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Routes;
import io.shelfwire.e2e.harness.Smtp;
import java.security.MessageDigest;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ShopAccountTest extends Shopping {
    private final Api developer = Merchant.developer(PLATFORM, "rpm", 1000, "rpd", 1000, "user_rpm", 1000);

    @Test
    void aMailedCodeTurnsTheRestrictedKeyIntoAFullOne() {
        Merchant merchant = Merchant.bootstrap(
                PLATFORM,
                developer.with("accept-language", "pt-BR"),
                "country",
                null,
                "initialStorefront",
                Fields.of("products", List.of(product("Pão", 2.5))));
        String shop = "/v1/storefronts/" + merchant.made().path("storefrontId").asText();
        assertThat(merchant.made().path("appliedDefaults"))
                .isEqualTo(Fields.of("language", "pt", "currency", "BRL", "country", "BR", "businessType", "general"));
        assertThat(merchant.made().path("userKey").asText()).matches("mk_user_[A-Za-z0-9]{24}");
        Eventually.holds(() -> assertThat(Smtp.SHARED.to(merchant.email()))
                .singleElement()
                .asString()
                .contains(merchant.code()));
        assertThat(merchant.agent().get(shop).body().at("/storefront/name").asText())
                .isEqualTo("A shop");
        assertThat(at(STACK.runtime().url() + "/preview/"
                                + merchant.made().path("previewToken").asText())
                        .get("")
                        .body())
                .contains("Pão", "noindex");
        assertThat(each(
                        denied(merchant.agent().patch(shop, "name", "x"), 403, "insufficient_scope")
                                .path("heldScopes"),
                        ""))
                .containsExactly("catalog:read", "me:verify", "me:resendVerification");
        denied(developer.post("/v1/users/" + merchant.id() + "/keys"), 422, "user_not_verified");
        denied(merchant.agent().post("/v1/users/usr_other/verify", "code", merchant.code()), 404, "user_not_found");
        invalid(merchant.verify("12345"), "code");

        assertThat(merchant.verify(merchant.code())
                        .body()
                        .path("verificationStatus")
                        .asText())
                .isEqualTo("verified");

        JsonNode me = merchant.agent().get("/v1/me").body();
        assertThat(each(me.path("scopes"), "")).containsExactly("catalog:read", "catalog:write", "storefront:publish");
        assertThat(me.path("plan"))
                .isEqualTo(
                        Fields.parse(
                                "{\"tier\": \"free\", \"limits\": {\"storefronts\": 1, \"products\": 30, \"publishable\": true}}"));
        assertThat(me.get("tosAcceptedAt").isNull()).isTrue();
        merchant.agent().patch(shop, "name", "Padaria").body();
        denied(merchant.verify("123456"), 404, "code_not_found");
        Api reader = Merchant.withKey(
                PLATFORM,
                developer
                        .post("/v1/users/" + merchant.id() + "/keys", "scopes", List.of("catalog:read"))
                        .body()
                        .path("userKey")
                        .asText());
        reader.get(shop).body();
        denied(reader.post(shop + "/publish"), 403, "insufficient_scope");
    }

    @Test
    void threeWrongCodesEndItHoweverTheyRaceAndResendsAreLimited() throws Exception {
        Merchant merchant = Merchant.bootstrap(PLATFORM, developer);
        String first = merchant.code();
        String resend = "/v1/users/" + merchant.id() + "/resendVerification";
        assertThat(atOnce(6, attempt -> merchant.verify(first.equals("000000") ? "000001" : "000000")
                        .status()))
                .containsExactlyInAnyOrder(400, 400, 429, 429, 429, 429);
        assertThat(denied(merchant.verify(first), 429, "too_many_attempts")
                        .at("/nextActions/0/url")
                        .asText())
                .isEqualTo(resend);

        merchant.agent().post(resend).body();
        age(merchant, "{challenge,expires_at}", 1);
        denied(merchant.verify(merchant.code()), 410, "code_expired");
        merchant.agent().post(resend).body();
        merchant.agent().post(resend).body();
        Response fourth = merchant.agent().post(resend);

        denied(fourth, 429, "resend_hour_limit");
        assertThat(fourth.headers().firstValueAsLong("retry-after").orElseThrow())
                .isBetween(1L, 3600L);
        merchant.verify(merchant.code()).body();
    }

    @Test
    void aBootstrapIsCheckedAndRepeatedSafely() throws Exception {
        denied(
                developer.post("/v1/users", Merchant.signup("email", "a\r\nbcc: b@example.com")),
                400,
                "invalid_email_syntax");
        denied(developer.post("/v1/users", Merchant.signup("email", "a@nowhere.invalid")), 400, "invalid_email_mx");
        invalid(developer.post("/v1/users", Merchant.signup("sourceAgent", "<b>")), "sourceAgent");
        invalid(developer.post("/v1/users", Merchant.signup("country", "XX")), "country");
        invalid(
                developer.post(
                        "/v1/users", Merchant.signup("initialStorefront", manifest(List.of(product("A", 1.005))))),
                "initialStorefront.products[0].price");
        denied(
                developer.with("idempotency-key", "k".repeat(256)).post("/v1/users", Merchant.signup()),
                400,
                "invalid_idempotency_key");
        assertThat(developer.get("/v1/users").body().path("users")).isEmpty();

        ObjectNode signup = Merchant.signup("initialStorefront", manifest(Collections.nCopies(31, product("A", 1))));
        List<Response> repeats =
                atOnce(3, turn -> developer.with("idempotency-key", "once").post("/v1/users", signup));

        assertThat(repeats)
                .extracting(Response::status, Response::envelope)
                .containsOnly(tuple(207, repeats.get(0).envelope()));
        denied(
                developer.with("idempotency-key", "once").post("/v1/users", Merchant.signup()),
                409,
                "idempotency_conflict");
        Response again = developer.post("/v1/users", signup);
        denied(again, 409, "email_exists");
        assertThat(again.headers().firstValue("marea-recommendation")).contains("include-idempotency-key");
        assertThat(developer.get("/v1/users").body().path("users")).hasSize(1);
    }

    @Test
    void aDeveloperSeesOnlyItsOwnAccountsAPageAtATime() {
        List<String> made = Stream.generate(
                        () -> Merchant.bootstrap(PLATFORM, developer).id())
                .limit(51)
                .toList();
        JsonNode first = developer.get("/v1/users").body();
        JsonNode second =
                developer.get("/v1/users", "cursor", first.path("nextCursor")).body();
        Api other = Merchant.developer(PLATFORM);

        assertThat(each(first.path("users"), "/id")).hasSize(50).startsWith(made.get(50));
        assertThat(each(second.path("users"), "/id")).containsExactly(made.get(0));
        assertThat(developer
                        .get("/v1/users/" + made.get(0))
                        .body()
                        .at("/user/verificationStatus")
                        .asText())
                .isEqualTo("pending");
        invalid(developer.get("/v1/users", "cursor", "yesterday"), "cursor");
        denied(other.get("/v1/users/" + made.get(0)), 404, "user_not_found");
        denied(other.post("/v1/users/" + made.get(0) + "/keys"), 404, "user_not_found");
        assertThat(other.get("/v1/me").body().path("rateLimit").toString()).startsWith("{\"rpm\":60,\"rpd\":50,");
    }

    @Test
    void everyOperationChecksItsKeyAndItsScopeAndRefusesInTheCallersLanguage() {
        JsonNode key = PLATFORM.operator()
                .post("/operator/storefront_developerkeycreate")
                .data();
        PLATFORM.operator()
                .post("/operator/storefront_keyrevoke", "key_id", key.at("/agent_key/key_id"))
                .data();
        Api user = Merchant.ready(PLATFORM).agent();
        Fields.parse(Routes.fetch(PLATFORM, "/v1/openapi.json"))
                .path("paths")
                .forEachEntry((template, item) -> item.forEachEntry((method, operation) -> {
                    Function<Api, Response> call = api -> api.send(
                            method.toUpperCase(Locale.ROOT),
                            template.replaceAll("[{}]", ""),
                            "{broken".getBytes(UTF_8));
                    denied(call.apply(PLATFORM.anonymous()), 401, "missing_authorization");
                    denied(call.apply(PLATFORM.operator()), 401, "invalid_authorization_format");
                    denied(call.apply(PLATFORM.anonymous().with("x-api-key", "mk_user_unknown")), 401, "key_not_found");
                    denied(call.apply(Merchant.withKey(PLATFORM, key.path("key").asText())), 401, "key_revoked");
                    boolean developers = operation.path("description").asText().contains("developer:");
                    denied(call.apply(developers ? developer : user), 400, "invalid_json");
                    if (!template.equals("/v1/me")) {
                        denied(call.apply(developers ? user : developer), 403, "insufficient_scope");
                    }
                }));
        assertThat(Stream.of("", "en-GB", "fr, pt;q=0.5").map(language -> denied(
                                user.with("accept-language", language).get("/v1/storefronts/stf_none"),
                                404,
                                "storefront_not_found")
                        .path("message")
                        .asText()))
                .containsExactly("Esa tienda no existe.", "There is no such storefront.", "Essa loja não existe.");
        denied(user.get("/v1/nothing"), 404, "not_found");
        assertRefused(
                PLATFORM.anonymous()
                        .with("x-api-key", user.headers().get("authorization").substring(7))
                        .post("/ofm/org/list"),
                401,
                "unauthorized");
    }

    @Test
    void theMinuteAndTheDayAreEachLimited() {
        Api hurried = Merchant.developer(PLATFORM, "rpm", 2);
        Api spent = Merchant.developer(PLATFORM, "rpd", 2);
        // A minute or a day may turn between two calls, but not twice.
        Function<Api, Response> lastRefused = api -> Stream.generate(() -> api.get("/v1/me"))
                .limit(5)
                .filter(answer -> answer.status() != 200)
                .findFirst()
                .orElseThrow();

        Response minute = lastRefused.apply(hurried);

        assertThat(denied(minute, 429, "rate_limit_exceeded").path("message").asText())
                .contains("rpm_exceeded");
        assertThat(minute.envelope().at("/error/retryAfterMs").asLong())
                .isEqualTo(
                        1000 * minute.headers().firstValueAsLong("retry-after").orElseThrow())
                .isBetween(1000L, 60_000L);
        assertThat(minute.headers().map())
                .containsEntry("x-ratelimit-limit", List.of("2"))
                .containsEntry("x-ratelimit-remaining", List.of("0"));
        assertThat(denied(lastRefused.apply(spent), 429, "rate_limit_exceeded")
                        .path("message")
                        .asText())
                .contains("rpd_exceeded");
    }

    @Test
    void theCancelLinkDeletesAnAccountAndTheDeveloperHearsOfEachStep() throws Exception {
        try (Listener listener = new Listener()) {
            invalid(developer.post("/v1/webhooks/userEvents", "url", "https://service.internal/hook"), "url");
            String secret = developer
                    .post("/v1/webhooks/userEvents", "url", listener.url())
                    .body()
                    .path("signingSecret")
                    .asText();
            byte[] keyHash = MessageDigest.getInstance("SHA-256")
                    .digest(developer
                            .headers()
                            .get("authorization")
                            .substring(7)
                            .getBytes(UTF_8));
            assertThat(secret)
                    .isEqualTo(HexFormat.of()
                            .formatHex(Listener.hmac(
                                    Listener.hmac(new byte[32], keyHash), "agent-webhook\1".getBytes(UTF_8))));
            Merchant merchant = Merchant.bootstrap(PLATFORM, developer);
            Shopper reader = at(merchant.link());
            merchant.verify(merchant.code()).body();
            assertThat(listener.await("user.verified", secret).header("x-marea-source"))
                    .isEqualTo("developer");

            assertThat(reader.get("").body()).contains("<button");
            merchant.agent().get("/v1/me").body();
            assertThat(reader.post("", Map.of()).statusCode()).isEqualTo(200);

            JsonNode told = listener.await("user.cancelled", secret).json();
            assertThat(told.path("userId").asText() + " " + told.path("reason").asText())
                    .isEqualTo(merchant.id() + " user_clicked_cancel");
            denied(merchant.agent().get("/v1/me"), 401, "key_not_found");
            denied(developer.get("/v1/users/" + merchant.id()), 404, "user_not_found");
            assertThat(developer
                            .post("/v1/webhooks/userEvents", "url", null)
                            .body()
                            .get("url")
                            .isNull())
                    .isTrue();

            Merchant again = Merchant.bootstrap(PLATFORM, developer, "email", merchant.email());
            Merchant late = Merchant.bootstrap(PLATFORM, developer);
            sql("update sfm_account set created_at = created_at - interval '25 hours' where id = '" + guid(late.id())
                    + "'");
            cancel(again.made().path("previewToken").asText()).body();
            cancel(again.made().path("previewToken").asText()).body();
            denied(cancel(late.made().path("previewToken").asText()), 410, "token_expired");
            denied(cancel("pv_none"), 404, "not_found");
        }
    }

    @Test
    void overdueAccountsAreRemindedAndThenDeleted() throws Exception {
        try (Listener listener = new Listener()) {
            developer.post("/v1/webhooks/userEvents", "url", listener.url()).body();
            List<Merchant> all = Stream.generate(() -> Merchant.bootstrap(PLATFORM, developer))
                    .limit(3)
                    .toList();
            for (int i = 1; i < 3; i++) {
                all.get(i).verify(all.get(i).code()).body();
                age(all.get(i), "{verified_at}", i == 1 ? 8 : 91);
            }
            for (Merchant merchant : all) {
                age(merchant, "{due_at}", 1);
            }

            Eventually.holds(
                    () -> assertThat(each(developer.get("/v1/users").body().path("users"), "/id"))
                            .containsExactly(all.get(1).id()));
            Eventually.holds(() -> assertThat(each(all.get(1).mail(), "/subject"))
                    .filteredOn(subject -> subject.startsWith("Accept the terms before"))
                    .hasSize(1));
            Eventually.holds(() -> assertThat(listener.each("/reason")).contains("30d_unverified", "90d_no_tos"));
        }
    }

    @Test
    void aMailedLinkSetsThePasscodeOnceAndTheConsolesRoutesManageKeys() {
        Merchant merchant = Merchant.bootstrap(PLATFORM, developer, "initialStorefront", Fields.of());
        merchant.verify(merchant.code()).body();
        assertRefused(
                PLATFORM.anonymous().post("/usm/session/create", "email", merchant.email(), "passcode", "Any-thing-1"),
                401,
                "invalid-passcode");
        assertThat(merchant.setPasscode("weak")).isEqualTo(400);
        Api console = merchant.logIn();
        assertThat(merchant.setPasscode("Another-one-2")).isEqualTo(404);

        console.post("/sfm/terms/accept").data();
        JsonNode key = console.post("/sfm/key/create", "label", "Till").data();
        Api till = Merchant.withKey(PLATFORM, key.path("key").asText());
        assertThat(till.get("/v1/me").body().path("tosAcceptedAt").isTextual()).isTrue();
        assertThat(each(console.post("/sfm/account/get").data().path("keys"), "/label"))
                .containsExactly("client", "Till");
        assertThat(each(console.post("/sfm/storefront/list").data().path("items"), "/name"))
                .containsExactly("A shop");
        console.post("/sfm/key/revoke", "key_id", key.at("/agent_key/key_id")).data();
        denied(till.get("/v1/me"), 401, "key_revoked");

        assertThat(at(STACK.runtime().url() + "/public/v1/passcode")
                        .post("", Map.of("email", merchant.email()))
                        .statusCode())
                .isEqualTo(200);
        assertThat(merchant.setPasscode("Another-one-2")).isEqualTo(200);
        assertRefused(console.post("/sfm/account/get"), 401, "unauthorized");
        merchant.byOperator("accountdelete").data();
        assertRefused(merchant.byOperator("planset", "plan", "pro"), 404, "not-found", "user_id");
    }

    private static Response cancel(String token) {
        return PLATFORM.anonymous().send("DELETE", "/public/v1/bootstrap/" + token, new byte[0]);
    }

    private static void age(Merchant merchant, String field, int days) throws SQLException {
        sql("update sfm_account set state = jsonb_set(state, '%s', '\"%s\"') where id = '%s'"
                .formatted(field, Instant.now().minus(Duration.ofDays(days)), guid(merchant.id())));
    }
}
