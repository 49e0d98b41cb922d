package io.shelfwire.command.uas;

import io.shelfwire.command.path.Commands;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.core.uas.User;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class UserRoutes {

    public record CreateUser(
            @Size(max = 254) String email,
            String passcode,
            @Nullable String caption) {}

    public record IssueEmailToken(
            UUID userId, String email, @Nullable Revision expectedRevision) {}

    public record ConfirmEmailToken(
            UUID userId, String token, @Nullable Revision expectedRevision) {}

    public record SetUserStatus(
            UUID userId, User.Status status, @Nullable Revision expectedRevision) {}

    public record IssuedToken(String token, Revision revision) implements Revised {}

    public record ConfirmedEmail(String email, EmailAddress.Status status, Revision revision) implements Revised {}

    private final Commands commands;
    private final Passcodes passcodes;

    UserRoutes(Commands commands, Passcodes passcodes) {
        this.commands = commands;
        this.passcodes = passcodes;
    }

    @POST
    @Path("/operator/uas_usercreate")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Create an unverified user")
    public Uni<Envelope<Stored<User>>> create(CreateUser request) {
        UserRules.requireStrong(request.passcode());
        return passcodes
                .hash(request.passcode())
                .chain(hash -> commands.decide(tx ->
                        tx.insert(User.KIND, UserRules.create(request.email(), request.caption(), hash, tx.now()))));
    }

    @POST
    @Path("/operator/uas_emailissuetoken")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Issue a token that verifies an email address, shown once")
    public Uni<Envelope<IssuedToken>> issueToken(IssueEmailToken request) {
        String token = Secrets.token();
        return commands.run(tx -> tx.lock(User.KIND, request.userId(), "user_id", request.expectedRevision())
                .map(user -> tx.update(user, UserRules.issueToken(user.state(), request.email(), token, tx.now())))
                .map(user -> new IssuedToken(token, user.revision())));
    }

    @POST
    @Path("/operator/uas_emailconfirmtoken")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Verify an email address with its token")
    public Uni<Envelope<ConfirmedEmail>> confirmToken(ConfirmEmailToken request) {
        return commands.run(tx -> tx.lock(User.KIND, request.userId(), "user_id", request.expectedRevision())
                .map(user -> {
                    EmailAddress address = UserRules.holderOf(user.state(), request.token(), tx.now());
                    Stored<User> verified = tx.update(user, UserRules.verify(user.state(), address, tx.now()));
                    return new ConfirmedEmail(address.email(), EmailAddress.Status.VERIFIED, verified.revision());
                }));
    }

    @POST
    @Path("/operator/uas_userstatusset")
    @Access(Permission.OPERATOR)
    @Operation(summary = "Verify, suspend or doom a user")
    public Uni<Envelope<Stored<User>>> setStatus(SetUserStatus request) {
        return commands.run(tx -> tx.lock(User.KIND, request.userId(), "user_id", request.expectedRevision())
                .map(user -> tx.update(user, UserRules.moveTo(user.state(), request.status(), tx.now()))));
    }
}
