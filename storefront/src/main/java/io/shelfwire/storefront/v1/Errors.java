package io.shelfwire.storefront.v1;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.sfm.Language;
import io.shelfwire.core.sfm.Plan;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.Camel;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.Words;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one place where a failure becomes an error of {@code /v1}, in the caller's language. */
@Singleton
final class Errors {
    record Failure(Explained error) {}

    record Explained(
            Denial.Type type,
            Denial.Code code,
            String message,
            String doc,
            @Nullable String param,
            String requestId,
            String requestLogUrl,
            boolean recoverable,
            @Nullable Long retryAfterMs,
            List<NextAction> nextActions,
            @Nullable Upgrade upgrade,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<AgentKey.Scope> requiredScopes,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<AgentKey.Scope> heldScopes) {}

    record NextAction(
            String label, @Nullable String method, @Nullable String url) {}

    record Upgrade(
            Plan.Tier currentPlan,
            Plan.Tier requiredPlan,
            String upgradeUrl,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String previewUrl) {}

    private final Addresses addresses;

    Errors(Addresses addresses) {
        this.addresses = addresses;
    }

    static Words wordsFor(Call call) {
        return Words.in(Words.best(Ask.locales(call)).orElse(Language.ES));
    }

    Reply reply(Throwable failure, Call call) {
        Denial.Details details =
                (failure instanceof Denial denial ? denial : translated(call.explain(failure))).details();
        Long wait = details.retryAfter() == null
                ? null
                : details.retryAfter().plusMillis(999).toSeconds();
        return new Reply(details.code().status, Camel.write(new Failure(explained(details, wait, call))), wait);
    }

    Upgrade upgrade(Plan plan, @Nullable String previewUrl) {
        return new Upgrade(plan.tier, plan.tier.next(), addresses.upgrade(), previewUrl);
    }

    String doc() {
        return addresses.at("/docs/storefront-api/#errors");
    }

    private Explained explained(Denial.Details details, @Nullable Long wait, Call call) {
        Words words = wordsFor(call);
        Denial.Code code = details.code();
        String name = Json.word(code);
        Object[] values = details.values().toArray();
        Upgrade upgrade = details.plan() == null ? null : upgrade(details.plan(), null);
        String next = upgrade != null ? "upgrade_next" : wait != null ? "wait_next" : name + "_next";
        List<NextAction> actions = !words.all().containsKey(next)
                ? List.of()
                : List.of(new NextAction(
                        words.say(next, requireNonNullElse(wait, 0L)),
                        details.nextMethod(),
                        upgrade != null ? upgrade.upgradeUrl() : details.nextUrl()));
        return new Explained(
                code.type,
                code,
                words.say(name, values),
                doc(),
                details.param(),
                "req_" + call.id(),
                addresses.at("/docs/operations/?request=" + call.id()),
                code.recoverable,
                wait == null ? null : wait * 1000,
                actions,
                upgrade,
                details.requiredScopes(),
                details.heldScopes());
    }

    private Denial translated(Refusal refusal) {
        String field = Camel.name(String.valueOf(refusal.details().getOrDefault("field", "body")));
        String reason = String.valueOf(refusal.details().getOrDefault("reason", refusal.getMessage()));
        return switch (refusal.problem()) {
            case VALIDATION_ERROR ->
                (field.equals("body")
                                ? Denial.Code.INVALID_JSON.deny()
                                : Denial.Code.INVALID_REQUEST.deny(field, reason))
                        .about(field);
            case PAYLOAD_TOO_LARGE -> Denial.Code.PAYLOAD_TOO_LARGE.deny().about("body");
            case IDEMPOTENCY_CONFLICT -> Denial.Code.IDEMPOTENCY_CONFLICT.deny().about("Idempotency-Key");
            case DUPLICATE_EMAIL ->
                Denial.Code.EMAIL_EXISTS.deny().about("email").next("GET", addresses.dashboard());
            case ORG_ACCESS_BLOCKED, ORG_WRITE_BLOCKED -> Denial.Code.ACCOUNT_BLOCKED.deny();
            case NOT_FOUND -> Denial.Code.NOT_FOUND.deny();
            case DEPENDENCY_UNAVAILABLE, THROTTLED ->
                Denial.Code.SERVICE_UNAVAILABLE.deny().retryAfter(Duration.ofSeconds(1));
            case INTERNAL_ERROR -> Denial.Code.INTERNAL_ERROR.deny();
            default -> Denial.Code.INVALID_STATE.deny(String.valueOf(refusal.getMessage()));
        };
    }
}
