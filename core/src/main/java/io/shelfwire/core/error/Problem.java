package io.shelfwire.core.error;

import io.shelfwire.core.Service;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Every way in which the platform says no, with its HTTP status and error tag. */
public enum Problem {
    VALIDATION_ERROR(400),
    INVALID_INPUT(400),
    INVALID_CODE(400),
    INVALID_TOKEN(400, "token-mismatch"),
    TOKEN_EXPIRED(400),
    PASSCODE_POLICY_FAILED(400),
    PASSCODE_REUSE(400),
    INVALID_DEPTH(400),
    INVALID_CHECK_DIGIT(400),
    INVALID_STATUS(400, "validation-error"),
    MISSING_SESSION(400, "validation-error"),
    PRIMARY_EMAIL_NOT_VERIFIED(400),
    UNAUTHORIZED(401, "invalid-session"),
    INVALID_API_KEY(401),
    INVALID_OPERATOR_TOKEN(401),
    INVALID_PASSCODE(401),
    TTL_EXPIRED(401),
    REVOKED(401),
    USER_SUSPENDED(401),
    USER_DOOMED(401),
    EMAIL_UNVERIFIED(401),
    EMAIL_DOOMED(401),
    FORBIDDEN_ROLE(403, "forbidden"),
    FORBIDDEN_FACILITY(403),
    NOT_OWNER(403),
    INVALID_LINK(403),
    INVALID_SESSION(403),
    USER_NOT_VERIFIED(403),
    EMAIL_NOT_VERIFIED(403),
    ORG_ACCESS_BLOCKED(403),
    ORG_WRITE_BLOCKED(403),
    NOT_FOUND(404),
    SESSION_NOT_FOUND(404),
    METHOD_NOT_ALLOWED(405),
    CONFLICT(409),
    DUPLICATE(409),
    DUPLICATE_EMAIL(409),
    DUPLICATE_MEMBER(409),
    PAYMENT_UNIQUENESS_CONFLICT(409),
    AMBIGUOUS(409),
    EXTERNAL_ID_ACTIVE_IN_USE(409),
    IDEMPOTENCY_CONFLICT(409),
    INVALID_STATE(409),
    INVALID_TRANSITION(409),
    FINAL_STATE(409),
    CODE_GENERATION_EXHAUSTED(409),
    INVITATION_CONSUMED(409),
    INVITATION_EXPIRED(409),
    INSUFFICIENT_STOCK(409),
    SESSION_DOOMED(410),
    PAYLOAD_TOO_LARGE(413),
    EXPECTED_REVISION_REQUIRED(428),
    THROTTLED(429),
    TOO_MANY_SESSIONS(429),
    INTERNAL_ERROR(500),
    DEPENDENCY_UNAVAILABLE(503);

    /** A problem as one service words it. Where two tags are published for one error, the other is {@code minor}. */
    public record Wording(
            int status, String major, @Nullable String minor) {}

    private final int status;
    private final @Nullable String minor;

    Problem(int status) {
        this(status, null);
    }

    Problem(int status, @Nullable String minor) {
        this.status = status;
        this.minor = minor;
    }

    public boolean retryable() {
        return this == THROTTLED || status >= 500;
    }

    public Wording in(@Nullable Service service) {
        String tag = name().toLowerCase(Locale.ROOT).replace('_', '-');
        Wording usual = new Wording(status, tag, minor);
        return switch (this) {
            case VALIDATION_ERROR -> service == Service.PVM || service == Service.PMC ? tagged("invalid-input") : usual;
            case INVALID_CODE ->
                service == Service.OFM ? new Wording(status, tag, "validation-error") : VALIDATION_ERROR.in(service);
            case FINAL_STATE -> service == Service.UAS ? INVALID_TRANSITION.in(service) : tagged("invalid-state");
            case PRIMARY_EMAIL_NOT_VERIFIED -> tagged("email-not-verified");
            case INVALID_API_KEY ->
                service == Service.USM
                        ? new Wording(status, tag, "unauthorized")
                        : new Wording(status, "unauthorized", tag);
            case INVALID_OPERATOR_TOKEN -> new Wording(status, "unauthorized", tag);
            case FORBIDDEN_ROLE, NOT_OWNER ->
                service == Service.PVM || service == Service.IPM || service == Service.RBS
                        ? new Wording(status, "forbidden", tag)
                        : usual;
            case DUPLICATE -> tagged(service == Service.OFM ? "uniqueness-conflict" : "conflict");
            case INVALID_TRANSITION ->
                service == Service.UAS
                        ? new Wording(400, tag, "user-invalid-transition")
                        : tagged(service == Service.OFM ? "invalid-fsm-transition" : "invalid-state");
            default -> usual;
        };
    }

    private Wording tagged(String major) {
        return new Wording(status, major, null);
    }
}
