package io.shelfwire.command.uas;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.usm.session.SessionEnding;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.core.uas.User;
import io.shelfwire.core.usm.DoomReason;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class EmailRoutes {

    public record AddEmail(
            @JsonUnwrapped UserAt user,
            @Size(max = 254) String email,
            @Nullable String caption) {}

    public record NameEmail(@JsonUnwrapped UserAt user, String email) {}

    public record ConfirmEmailToken(@JsonUnwrapped UserAt user, String token) {}

    public record IssuedToken(String token, Revision revision) implements Revised {}

    public record PrimaryEmail(String primary, User.Status userStatus, Revision revision) implements Revised {}

    public record ChangedEmail(String email, EmailAddress.Status status, Revision revision) implements Revised {
        static ChangedEmail of(Stored<User> user, String email) {
            EmailAddress address =
                    user.state().email(EmailAddress.canonical(email)).orElseThrow();
            return new ChangedEmail(address.email(), address.status(), user.revision());
        }
    }

    private final Commands commands;
    private final SessionEnding sessions;

    EmailRoutes(Commands commands, SessionEnding sessions) {
        this.commands = commands;
        this.sessions = sessions;
    }

    @POST
    @Path("/operator/uas_emailadd")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Give a user another email address, unverified")
    public Uni<Envelope<ChangedEmail>> add(AddEmail request) {
        return commands.run(tx -> request.user()
                .change(tx, user -> EmailRules.add(user, request.email(), request.caption(), tx.now()))
                .map(user -> ChangedEmail.of(user, request.email())));
    }

    @POST
    @Path("/operator/uas_emailissuetoken")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Issue a token that verifies an email address, shown once")
    public Uni<Envelope<IssuedToken>> issueToken(NameEmail request) {
        String token = Secrets.token();
        return commands.run(tx -> request.user()
                .change(tx, user -> EmailRules.issueToken(user, request.email(), token, tx.now()))
                .map(user -> new IssuedToken(token, user.revision())));
    }

    @POST
    @Path("/operator/uas_emailconfirmtoken")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Verify an email address with its token")
    public Uni<Envelope<ChangedEmail>> confirmToken(ConfirmEmailToken request) {
        return commands.run(tx -> tx.lock(
                        User.KIND,
                        request.user().userId(),
                        "user_id",
                        request.user().expectedRevision())
                .map(user -> {
                    EmailAddress address = EmailRules.holderOf(user.state(), request.token(), tx.now());
                    return ChangedEmail.of(
                            tx.update(user, EmailRules.verify(user.state(), address, tx.now())), address.email());
                }));
    }

    @POST
    @Path("/operator/uas_emailsetprimary")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Make an address the primary one; if it is unverified, so is the user, whose sessions end")
    public Uni<Envelope<PrimaryEmail>> setPrimary(NameEmail request) {
        return commands.run(tx -> request.user()
                .change(tx, user -> EmailRules.makePrimary(user, request.email(), tx.now()))
                .chain(user -> UserRules.autoUnverify(user.state())
                        .map(unverified -> sessions.endAll(tx, user.id(), DoomReason.EMAIL_UNVERIFIED)
                                .replaceWith(tx.update(user, unverified)))
                        .orElseGet(() -> Uni.createFrom().item(user)))
                .map(user -> new PrimaryEmail(
                        EmailAddress.canonical(request.email()), user.state().status(), user.revision())));
    }

    @POST
    @Path("/operator/uas_emaildoom")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Give up an address for good, and end the sessions that logged in with it")
    public Uni<Envelope<ChangedEmail>> doom(NameEmail request) {
        Where loggedInWithIt = Where.of("state->>'email' = ?", EmailAddress.canonical(request.email()));
        return commands.run(tx -> request.user()
                .change(tx, user -> EmailRules.doom(user, request.email(), tx.now()))
                .call(user -> sessions.end(tx, user.id(), loggedInWithIt, DoomReason.EMAIL_DOOMED))
                .map(user -> ChangedEmail.of(user, request.email())));
    }
}
