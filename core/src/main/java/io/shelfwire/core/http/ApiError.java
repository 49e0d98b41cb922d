package io.shelfwire.core.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.core.Service;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import org.jspecify.annotations.Nullable;

/** Why a call was refused. Programs should go by {@code major.tag}, and by {@code details.field} for bad input. */
public record ApiError(
        String errorCode,
        int httpStatus,
        boolean retryable,
        String requestId,
        String traceId,
        ErrorTag major,
        @Nullable ErrorTag minor,
        JsonNode details,
        @Nullable JsonNode conflictSnapshot) {

    public record ErrorTag(String tag, ErrorMessage message) {}

    public record ErrorMessage(@JsonProperty("en_US") String english) {}

    static ApiError of(Refusal refusal, Call call) {
        Service service = call.service();
        Problem.Wording wording = refusal.problem().in(service);
        ErrorMessage message = new ErrorMessage(requireNonNull(refusal.getMessage()));
        ObjectNode details = Json.PUBLIC.createObjectNode();
        refusal.details().forEach(details::putPOJO);
        JsonNode visible = Json.load(Answer.of(details).visibleTo(call.caller()).json(), JsonNode.class);
        String code =
                switch (refusal.problem()) {
                    case VALIDATION_ERROR -> "validation_failed";
                    case CONFLICT -> "conflict_revision";
                    default -> wording.major().replace('-', '_');
                };
        return new ApiError(
                (service == null ? "api" : service.id()) + "." + code,
                wording.status(),
                refusal.problem().retryable(),
                call.id(),
                call.traceId(),
                new ErrorTag(wording.major(), message),
                wording.minor() == null ? null : new ErrorTag(wording.minor(), message),
                visible,
                visible.get("conflict_snapshot"));
    }
}
