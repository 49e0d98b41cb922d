package io.shelfwire.command.uas;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.usm.session.SessionEnding;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Answer;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.uas.Passcode;
import io.shelfwire.core.uas.User;
import io.shelfwire.core.usm.DoomReason;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class UserRoutes {

    public record CreateUser(
            @Size(max = 254) String email,
            String passcode,
            @Nullable String caption) {}

    public record SetUserStatus(@JsonUnwrapped UserAt user, User.Status status) {}

    /** Null takes the user back to the platform's cap. */
    public record ConfigureUser(
            @JsonUnwrapped UserAt user,
            @Min(32) @Max(8192) @Nullable Integer maxActiveSessions) {}

    public record SetPasscode(@JsonUnwrapped UserAt user, String passcode) {}

    public record ShowSelf(
            String email, String passcode, @Nullable Boolean includePaymentHistory) {}

    public record ChangedPasscode(boolean ok, Revision revision) implements Revised {}

    private final Commands commands;
    private final Passcodes passcodes;
    private final SessionEnding sessions;

    UserRoutes(Commands commands, Passcodes passcodes, SessionEnding sessions) {
        this.commands = commands;
        this.passcodes = passcodes;
        this.sessions = sessions;
    }

    @POST
    @Path("/operator/uas_usercreate")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Create an unverified user")
    public Uni<Envelope<Stored<User>>> create(CreateUser request) {
        PasscodeRules.requireStrong(request.passcode());
        String salt = Secrets.token();
        return passcodes
                .hash(request.passcode(), salt)
                .chain(hash -> commands.decide(tx -> tx.insert(
                        User.KIND,
                        UserRules.create(
                                request.email(),
                                request.caption(),
                                new Passcode(tx.now(), salt, hash, List.of()),
                                tx.now()))));
    }

    @POST
    @Path("/operator/uas_userstatusset")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Verify, suspend or doom a user; the last two end the user's sessions")
    public Uni<Envelope<Stored<User>>> setStatus(SetUserStatus request) {
        return commands.run(tx -> request.user()
                .change(tx, user -> UserRules.moveTo(user, request.status()))
                .call(user -> switch (request.status()) {
                    case SUSPENDED -> sessions.endAll(tx, user.id(), DoomReason.USER_SUSPENDED);
                    case DOOMED ->
                        requireNotPrimaryOwner(tx, user.id())
                                .chain(() -> sessions.endAll(tx, user.id(), DoomReason.USER_DOOMED));
                    case VERIFIED, UNVERIFIED -> Uni.createFrom().voidItem();
                }));
    }

    @POST
    @Path("/operator/uas_userconfigset")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Set or clear a user's own cap on live sessions")
    public Uni<Envelope<Stored<User>>> configure(ConfigureUser request) {
        Integer cap = Call.current().patch().required("max_active_sessions", request.maxActiveSessions());
        return commands.run(tx -> request.user().change(tx, user -> UserRules.capSessions(user, cap)));
    }

    @POST
    @Path("/operator/uas_passcodeset")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Give a user a new passcode, and end the user's sessions")
    public Uni<Envelope<ChangedPasscode>> setPasscode(SetPasscode request) {
        PasscodeRules.requireStrong(request.passcode());
        return passcodes
                .hashFor(request.user().userId(), request.passcode())
                .chain(hash -> commands.run(tx -> request.user()
                        .change(tx, user -> PasscodeRules.change(user, hash, tx.now()))
                        .call(user -> sessions.endAll(tx, user.id(), DoomReason.REVOKED))
                        .map(user -> new ChangedPasscode(true, user.revision()))));
    }

    @POST
    @Path("/operator/uas_passcodereset")
    @Access(Permission.OPERATOR)
    @Operation(summary = "The same as uas_passcodeset")
    public Uni<Envelope<ChangedPasscode>> resetPasscode(SetPasscode request) {
        return setPasscode(request);
    }

    /** It only reads, but is served here so that it shares the hashing threads and the count of failures with logins. */
    @POST
    @Path("/uas/stat")
    @Access(Permission.ANYONE)
    @Operation(summary = "Show your own user, by email address and passcode, without logging in")
    public Uni<Envelope<Stored<User>>> showSelf(ShowSelf request) {
        Call call = Call.current();
        return passcodes
                .authenticate(request.email(), request.passcode())
                .invoke(user -> EmailRules.requireStillHeld(user.state(), request.email()))
                .map(user -> call.answer(Answer.of(User.snapshot(user, request.includePaymentHistory()))));
    }

    /** Whatever makes a user a primary owner shares the user's record, which is locked here. */
    private static Uni<?> requireNotPrimaryOwner(Transaction tx, UUID user) {
        return tx.findInAnyOrg(Org.KIND, Org.ledBy(user)).invoke(org -> {
            if (org.isPresent()) {
                throw Refusal.about(
                        Problem.INVALID_STATE,
                        "user_id",
                        "names the primary owner of " + org.get().state().orgcode() + "; give it another first");
            }
        });
    }
}
