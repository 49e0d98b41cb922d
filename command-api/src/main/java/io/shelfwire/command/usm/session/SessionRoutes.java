package io.shelfwire.command.usm.session;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.uas.PasscodeCheck;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.access.Credential;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.uas.User;
import io.shelfwire.core.usm.Session;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class SessionRoutes {

    public record LogIn(
            String email,
            String passcode,
            @Nullable String caption,
            @Nullable String sessionLabel,
            @Min(1) @Max(86_400) @Nullable Integer ttlSeconds,
            @Nullable Boolean ttlRefreshEnabled) {}

    public record LogOut(String sessionGuid) {}

    /** A session as its holder sees it. {@code sessionGuid} is the secret to send as {@code x-session-guid}. */
    public record OwnSession(
            String sessionGuid, @JsonUnwrapped Session session, Instant expiresAtUtc) {}

    private static final String LIVE = """
            user_id = ? and status = 'active' and created_at > ? and updated_at + ttl_seconds * interval '1 second' > ?""";

    private final Commands commands;
    private final PasscodeCheck passcodes;

    SessionRoutes(Commands commands, PasscodeCheck passcodes) {
        this.commands = commands;
        this.passcodes = passcodes;
    }

    @POST
    @Path("/usm/session/create")
    @Access(Permission.ANYONE)
    @Operation(summary = "Log in with an email address and a passcode")
    public Uni<Envelope<OwnSession>> create(LogIn request) {
        String secret = Secrets.token();
        Credential credential = Credential.session(secret);
        return passcodes
                .authenticate(request.email(), request.passcode())
                .invoke(user -> Call.current().admit(Caller.person(user.id(), credential)))
                .chain(known -> commands.run(tx -> tx.lock(User.KIND, known.id(), "email")
                        .chain(user -> tx.count(
                                        Session.KIND,
                                        Where.of(LIVE, user.id(), user.state().sessionsEndedAt(), tx.now()))
                                .map(live -> SessionRules.open(user.state(), request, live, credential)))
                        .map(opened -> tx.insert(Session.KIND, opened))
                        .map(session -> new OwnSession(secret, session.state(), Session.expiry(session)))));
    }

    @POST
    @Path("/usm/session/close")
    @Access(Permission.ANYONE)
    @Operation(summary = "Log out")
    public Uni<Envelope<OwnSession>> close(LogOut request) {
        Credential credential = Credential.session(request.sessionGuid());
        Call.current().admit(Caller.bearer(credential));
        return commands.run(tx -> tx.lock(Session.KIND, Where.of("fingerprint = ?", credential.fingerprint()))
                .map(found -> found.orElseThrow(() -> new Refusal(Problem.SESSION_NOT_FOUND, "No such session.")))
                .invoke(session -> tx.actAs(Caller.person(session.state().userId(), credential)))
                .map(session -> tx.update(session, SessionRules.close(session, tx.now())))
                .map(session -> new OwnSession(request.sessionGuid(), session.state(), tx.now())));
    }
}
