package io.shelfwire.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A running platform, as its operator sees it. */
public record Platform(Api anonymous, Api operator) {

    /** A verified user, logged in. */
    public record Person(String userId, String email, String passcode, String session, Api api) {}

    public static Platform at(RuntimeFile runtime, Consumer<Response> observer) {
        Api anonymous = new Api(runtime.url(), Map.of(), observer);
        return new Platform(anonymous, anonymous.with("authorization", "Bearer " + runtime.operatorToken()));
    }

    public Person newPerson() {
        return newPerson("user-" + UUID.randomUUID() + "@example.com");
    }

    public Person newPerson(String email) {
        return newPerson(email, null);
    }

    public Person newPerson(String email, @Nullable String caption) {
        String passcode = "Pw-1" + UUID.randomUUID().toString().substring(0, 18);
        JsonNode user = operator.post(
                        "/operator/uas_usercreate", "email", email, "passcode", passcode, "caption", caption)
                .data();
        String id = user.path("user_id").asText();
        JsonNode issued = change("uas_emailissuetoken", id, user, "email", email);
        JsonNode confirmed = change("uas_emailconfirmtoken", id, issued, "token", issued.path("token"));
        change("uas_userstatusset", id, confirmed, "status", "verified");
        String session = anonymous
                .post("/usm/session/create", "email", email, "passcode", passcode)
                .data()
                .path("session_guid")
                .asText();
        return new Person(id, email, passcode, session, anonymous.with("x-session-guid", session));
    }

    public String newInvitation() {
        return operator.post("/operator/ofm_invitationcreate")
                .data()
                .path("code")
                .asText();
    }

    private JsonNode change(String action, String userId, JsonNode previous, String field, Object value) {
        return operator.post(
                        "/operator/" + action,
                        "user_id",
                        userId,
                        "expected_revision",
                        previous.path("revision"),
                        field,
                        value)
                .data();
    }
}
