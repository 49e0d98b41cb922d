package io.shelfwire.e2e.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Response;
import java.util.UUID;

/** A verified user, as the operator works on it. */
public record Account(Platform platform, Platform.Person person) {

    public Account(Platform platform) {
        this(platform, platform.newPerson());
    }

    /** Runs {@code uas_action} at the user's current revision. */
    public Response act(String action, Object... fields) {
        ObjectNode request = Fields.of(fields).put("user_id", person.userId());
        request.set("expected_revision", snapshot().path("revision"));
        return platform.operator().post("/operator/uas_" + action, request);
    }

    public JsonNode snapshot() {
        return platform.operator()
                .post("/operator/uas_userget", "user_id", person.userId())
                .data()
                .path("user_snapshot");
    }

    public String addVerifiedEmail() {
        String email = UUID.randomUUID() + "@example.com";
        act("emailadd", "email", email).data();
        act(
                        "emailconfirmtoken",
                        "token",
                        act("emailissuetoken", "email", email).data().path("token"))
                .data();
        return email;
    }

    public Response tryLogIn(Object... options) {
        ObjectNode login = Fields.of("email", person.email(), "passcode", person.passcode());
        return platform.anonymous().post("/usm/session/create", login.<ObjectNode>setAll(Fields.of(options)));
    }

    public String logIn(Object... options) {
        return tryLogIn(options).data().path("session_guid").asText();
    }
}
