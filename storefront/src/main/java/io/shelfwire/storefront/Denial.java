package io.shelfwire.storefront;

import io.shelfwire.core.Withers;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.sfm.Plan;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A refusal in the terms of {@code /v1}. */
public final class Denial extends RuntimeException {
    private static final long serialVersionUID = 1;

    public enum Type {
        RATE_LIMITED,
        INVALID_REQUEST,
        AUTH,
        NOT_FOUND,
        PLAN_LIMIT,
        INTERNAL,
        CONFLICT,
        IDEMPOTENCY_CONFLICT,
        SERVICE_UNAVAILABLE,
        TOS_NOT_ACCEPTED
    }

    /** Each has a message in the words under its own name, and may have a next action under that name and {@code _next}. */
    public enum Code {
        MISSING_AUTHORIZATION(401, Type.AUTH, false),
        INVALID_AUTHORIZATION_FORMAT(401, Type.AUTH, false),
        KEY_NOT_FOUND(401, Type.AUTH, false),
        KEY_REVOKED(401, Type.AUTH, false),
        INSUFFICIENT_SCOPE(403, Type.AUTH, false),
        ACCOUNT_BLOCKED(403, Type.AUTH, false),
        INVALID_REQUEST(400, Type.INVALID_REQUEST, true),
        INVALID_JSON(400, Type.INVALID_REQUEST, true),
        INVALID_IDEMPOTENCY_KEY(400, Type.INVALID_REQUEST, false),
        INVALID_STOREFRONT_ID(400, Type.INVALID_REQUEST, false),
        INVALID_PRODUCT_ID(400, Type.INVALID_REQUEST, false),
        INVALID_EMAIL_SYNTAX(400, Type.INVALID_REQUEST, true),
        INVALID_EMAIL_MX(400, Type.INVALID_REQUEST, true),
        CODE_INVALID(400, Type.INVALID_REQUEST, true),
        CODE_EXPIRED(410, Type.INVALID_REQUEST, true),
        TOKEN_EXPIRED(410, Type.INVALID_REQUEST, false),
        IDEMPOTENCY_SNAPSHOT_UNAVAILABLE(410, Type.INVALID_REQUEST, false),
        PAYLOAD_TOO_LARGE(413, Type.INVALID_REQUEST, false),
        METHOD_NOT_ALLOWED(405, Type.INVALID_REQUEST, false),
        NOT_CONFIRMED(422, Type.INVALID_REQUEST, true),
        NO_PRODUCTS(422, Type.INVALID_REQUEST, true),
        USER_NOT_VERIFIED(422, Type.INVALID_REQUEST, true),
        BLOCKS_EXPLICIT_NOT_SUPPORTED(422, Type.INVALID_REQUEST, true),
        THEME_PRESET_NOT_SUPPORTED(422, Type.INVALID_REQUEST, true),
        NOT_FOUND(404, Type.NOT_FOUND, false),
        STOREFRONT_NOT_FOUND(404, Type.NOT_FOUND, false),
        PRODUCT_NOT_FOUND(404, Type.NOT_FOUND, false),
        VERSION_NOT_FOUND(404, Type.NOT_FOUND, false),
        USER_NOT_FOUND(404, Type.NOT_FOUND, false),
        CODE_NOT_FOUND(404, Type.NOT_FOUND, true),
        IDEMPOTENCY_CONFLICT(409, Type.IDEMPOTENCY_CONFLICT, false),
        EMAIL_EXISTS(409, Type.CONFLICT, false),
        INVALID_STATE(409, Type.CONFLICT, true),
        PLAN_BLOCKS_PUBLISH(402, Type.PLAN_LIMIT, true),
        PRODUCTS_OVER_LIMIT(402, Type.PLAN_LIMIT, true),
        PLAN_MAX_PRODUCTS_REACHED(402, Type.PLAN_LIMIT, true),
        PLAN_MAX_STOREFRONTS_REACHED(402, Type.PLAN_LIMIT, true),
        RATE_LIMIT_EXCEEDED(429, Type.RATE_LIMITED, true),
        TOO_MANY_ATTEMPTS(429, Type.RATE_LIMITED, true),
        RESEND_HOUR_LIMIT(429, Type.RATE_LIMITED, true),
        RESEND_DAY_LIMIT(429, Type.RATE_LIMITED, true),
        TOS_REQUIRED(451, Type.TOS_NOT_ACCEPTED, true),
        API_DISABLED(503, Type.SERVICE_UNAVAILABLE, false),
        SERVICE_UNAVAILABLE(503, Type.SERVICE_UNAVAILABLE, true),
        INTERNAL_ERROR(500, Type.INTERNAL, true);

        public final int status;
        public final Type type;
        public final boolean recoverable;

        Code(int status, Type type, boolean recoverable) {
            this.status = status;
            this.type = type;
            this.recoverable = recoverable;
        }

        /** The values fill the blanks of its message. */
        public Denial deny(Object... values) {
            return new Denial(DenialDetailsBuilder.builder()
                    .code(this)
                    .values(List.of(values))
                    .build());
        }
    }

    @Withers
    public record Details(
            Code code,
            List<Object> values,
            @Nullable String param,
            @Nullable Duration retryAfter,
            @Nullable String nextMethod,
            @Nullable String nextUrl,
            @Nullable Plan plan,
            @Nullable List<AgentKey.Scope> requiredScopes,
            @Nullable List<AgentKey.Scope> heldScopes)
            implements DenialDetailsBuilder.With {}

    private final transient Details details;

    private Denial(Details details) {
        super(details.code().name(), null, false, false);
        this.details = details;
    }

    public Details details() {
        return details;
    }

    public Denial about(String param) {
        return new Denial(details.withParam(param));
    }

    public Denial retryAfter(Duration wait) {
        return new Denial(details.withRetryAfter(wait));
    }

    public Denial next(@Nullable String method, String url) {
        return new Denial(details.withNextMethod(method).withNextUrl(url));
    }

    public Denial under(Plan plan) {
        return new Denial(details.withPlan(plan));
    }

    public Denial scopes(AgentKey.Scope required, List<AgentKey.Scope> held) {
        return new Denial(details.withRequiredScopes(List.of(required)).withHeldScopes(held));
    }
}
