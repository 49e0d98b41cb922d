package io.shelfwire.core.access;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.secret.Secrets;

/** A session secret or an API key, known from here on only by its fingerprint, which is also all that is stored. */
public record Credential(RequestContext.Source source, String fingerprint) {

    public static Credential session(String sessionGuid) {
        return new Credential(RequestContext.Source.SESSION, Secrets.hash("session_guid:" + sessionGuid));
    }

    public static Credential apiKey(String apiKey) {
        return new Credential(RequestContext.Source.API_KEY, Secrets.hash("api_key:" + apiKey));
    }

    /** The credential of a call. Headers come before the body, and the query string is never looked at. */
    static Credential of(Call call) {
        return call.header("x-session-guid")
                .map(Credential::session)
                .or(() -> call.header("x-api-key").map(Credential::apiKey))
                .or(() -> call.bodyText("session_guid").map(Credential::session))
                .or(() -> call.bodyText("api_key").map(Credential::apiKey))
                .orElseThrow(() -> call.unreadBody()
                        .orElseGet(() -> new Refusal(Problem.UNAUTHORIZED, "Send x-session-guid or x-api-key.")));
    }
}
