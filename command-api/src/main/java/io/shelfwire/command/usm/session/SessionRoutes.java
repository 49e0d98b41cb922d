package io.shelfwire.command.usm.session;

import static java.util.Objects.requireNonNullElse;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.uas.PasscodeCheck;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.access.Credential;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Pools;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.uas.User;
import io.shelfwire.core.usm.DoomReason;
import io.shelfwire.core.usm.Session;
import io.shelfwire.core.usm.SessionHolder;
import io.shelfwire.core.usm.ShownSession;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.function.Function;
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

    /** With {@code closeFingerprint}, another of the user's sessions is closed instead of this one. */
    public record LogOut(String sessionGuid, @Nullable String closeFingerprint) {}

    public record LoggedOut(int doomedCount, Instant doomedAtUtc) {}

    private final Commands commands;
    private final PasscodeCheck passcodes;
    private final SessionEnding sessions;
    private final Lookup identities;

    SessionRoutes(
            Commands commands,
            PasscodeCheck passcodes,
            SessionEnding sessions,
            @ReactiveDataSource(Pools.READER) Pool reader) {
        this.identities = new ReadOnlyLookup(reader, Stored.NO_ORG);
        this.commands = commands;
        this.passcodes = passcodes;
        this.sessions = sessions;
    }

    @POST
    @Path("/usm/session/create")
    @Access(Permission.ANYONE)
    @Operation(summary = "Log in with an email address and a passcode")
    public Uni<Envelope<ShownSession>> create(LogIn request) {
        String secret = Secrets.token();
        Credential credential = Credential.session(secret);
        return passcodes
                .authenticate(request.email(), request.passcode())
                .invoke(user -> Call.current().admit(Caller.person(user.id(), credential)))
                .chain(known -> commands.run(tx -> tx.lock(User.KIND, known.id(), "email")
                        .invoke(user -> SessionRules.requireSamePasscode(known.state(), user.state()))
                        .chain(user -> tx.count(
                                        Session.KIND, Session.live(tx.now()).and("user_id = ?", user.id()))
                                .map(live -> SessionRules.open(user.state(), request, live, credential)))
                        .map(opened -> ShownSession.of(tx.insert(Session.KIND, opened), secret, tx.now()))));
    }

    @POST
    @Path("/usm/session/close")
    @Access(Permission.ANYONE)
    @Operation(summary = "Log out, or close another of your sessions")
    public Uni<Envelope<ShownSession>> close(LogOut request) {
        SessionHolder holder = new SessionHolder(request.sessionGuid());
        String own = holder.credential().fingerprint();
        String closing = requireNonNullElse(request.closeFingerprint(), own);
        return asHolder(holder, tx -> tx.find(Session.KIND, holder.session())
                .map(found -> closing.equals(own)
                        ? found.orElseThrow(Session::unknown)
                        : Session.requireLive(found, tx.now()))
                .invoke(session -> tx.actAs(Caller.person(session.state().userId(), holder.credential())))
                .chain(session -> tx.lock(
                        Session.KIND,
                        Where.of(
                                "fingerprint = ? and user_id = ?",
                                closing,
                                session.state().userId())))
                .map(found -> found.orElseThrow(Session::unknown))
                .map(session -> tx.update(
                        session,
                        SessionRules.close(
                                session, closing.equals(own) ? DoomReason.CLOSED : DoomReason.MANUAL, tx.now())))
                .map(session -> ShownSession.of(session, holder.secret(), tx.now())));
    }

    @POST
    @Path("/usm/session/logout_other_devices")
    @Access(Permission.ANYONE)
    @Operation(summary = "End all of your sessions but this one")
    public Uni<Envelope<LoggedOut>> logOutOthers(SessionHolder holder) {
        return logOut(
                holder,
                Where.of("fingerprint <> ?", holder.credential().fingerprint()),
                DoomReason.LOGOUT_OTHER_DEVICES);
    }

    @POST
    @Path("/usm/session/logout_everywhere")
    @Access(Permission.ANYONE)
    @Operation(summary = "End all of your sessions")
    public Uni<Envelope<LoggedOut>> logOutEverywhere(SessionHolder holder) {
        return logOut(holder, Where.ANY, DoomReason.LOGOUT_EVERYWHERE);
    }

    /** The session is looked at again under the user's lock, so that two devices cannot each log the other out. */
    private Uni<Envelope<LoggedOut>> logOut(SessionHolder holder, Where which, DoomReason reason) {
        return asHolder(holder, tx -> tx.find(Session.KIND, holder.session())
                .chain(found -> tx.lock(
                        User.KIND, found.orElseThrow(Session::unknown).state().userId(), "session_guid"))
                .call(() -> tx.find(Session.KIND, holder.session()).map(found -> Session.requireLive(found, tx.now())))
                .invoke(user -> tx.actAs(Caller.person(user.id(), holder.credential())))
                .chain(user -> sessions.end(tx, user.id(), which, reason))
                .map(count -> new LoggedOut(count, tx.now())));
    }

    private <T> Uni<Envelope<T>> asHolder(SessionHolder holder, Function<Transaction, Uni<T>> work) {
        Call.current().admit(Caller.bearer(holder.credential()));
        // Looked up first, so that invented sessions take no connection from commands.
        return identities
                .find(Session.KIND, holder.session())
                .map(found -> found.orElseThrow(Session::unknown))
                .chain(() -> commands.run(work));
    }
}
