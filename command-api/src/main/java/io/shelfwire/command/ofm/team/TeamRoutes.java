package io.shelfwire.command.ofm.team;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.Team;
import io.shelfwire.core.ofm.TeamMember;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Patch;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class TeamRoutes {

    public record CreateTeam(
            @Nullable UUID logicalGuid,
            @Nullable String code,
            @Nullable String caption) {}

    public record UpdateTeam(
            UUID teamGuid,
            @Nullable Revision expectedRevision,
            @JsonUnwrapped CreateTeam changes) {}

    public record SetTeamStatus(UUID teamGuid, @Nullable Revision expectedRevision, Member.State status) {}

    /** {@code expectedRevision} is that of the user's place in the team, and is needed to remove it. */
    public record NameTeamMember(
            UUID teamGuid, UUID userGuid, @Nullable Revision expectedRevision) {
        TeamMember place(boolean removed) {
            return new TeamMember(teamGuid, userGuid, removed);
        }
    }

    private final Commands commands;

    TeamRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ofm/team/create")
    @Access(Permission.MANAGE_TEAMS)
    @Operation(summary = "Create a team, for the whole org or one facility")
    public Uni<Envelope<Stored<Team>>> create(CreateTeam request) {
        Team team = new Team(Ids.next(), request.logicalGuid(), code(request), request.caption(), Member.State.ACTIVE);
        return commands.run(tx -> tx.shareLivingIfGiven(LogicalFacility.KIND, request.logicalGuid(), "logical_guid")
                .map(facility -> tx.insert(Team.KIND, Decision.created(team))));
    }

    @POST
    @Path("/ofm/team/update")
    @Access(Permission.MANAGE_TEAMS)
    @Operation(summary = "Change a team's caption, code or facility; null clears one")
    public Uni<Envelope<Stored<Team>>> update(UpdateTeam request) {
        Patch patch = Call.current().patch();
        CreateTeam changes = request.changes();
        return commands.run(tx -> tx.shareLivingIfGiven(LogicalFacility.KIND, changes.logicalGuid(), "logical_guid")
                .chain(() -> tx.change(Team.KIND, request.teamGuid(), "team_guid", request.expectedRevision(), team -> {
                    Member.State.MACHINE.requireOpen(team.status(), "team_guid");
                    return Decision.updated(team.withCaption(patch.apply("caption", changes.caption(), team.caption()))
                            .withCode(patch.apply("code", code(changes), team.code()))
                            .withLogicalGuid(patch.apply("logical_guid", changes.logicalGuid(), team.logicalGuid())));
                })));
    }

    @POST
    @Path("/ofm/team/status")
    @Access(Permission.MANAGE_TEAMS)
    @Operation(summary = "Suspend, restore or doom a team")
    public Uni<Envelope<Stored<Team>>> setStatus(SetTeamStatus request) {
        return commands.run(tx -> tx.change(
                Team.KIND,
                request.teamGuid(),
                "team_guid",
                request.expectedRevision(),
                team -> Decision.moved(Member.State.MACHINE, team.status(), request.status(), team::withStatus)));
    }

    @POST
    @Path("/ofm/team/member/add")
    @Access(Permission.MANAGE_TEAMS)
    @Operation(summary = "Put a member in a team")
    public Uni<Envelope<Stored<TeamMember>>> add(NameTeamMember request) {
        return commands.run(tx -> place(tx, request).map(place -> {
            if (place.filter(held -> !held.state().removed()).isPresent()) {
                throw Refusal.about(Problem.DUPLICATE_MEMBER, "user_guid", "is in the team already");
            }
            return tx.save(
                    TeamMember.KIND, place.orElse(null), Decision.of(request.place(false), new TeamMember.Added()));
        }));
    }

    @POST
    @Path("/ofm/team/member/remove")
    @Access(Permission.MANAGE_TEAMS)
    @Operation(summary = "Take a member out of a team")
    public Uni<Envelope<Stored<TeamMember>>> remove(NameTeamMember request) {
        return commands.run(tx -> place(tx, request)
                .map(place ->
                        place.filter(held -> !held.state().removed()).orElseThrow(() -> Refusal.notFound("user_guid")))
                .map(place -> tx.update(
                        place.expecting(request.expectedRevision()),
                        Decision.of(request.place(true), new Change.Removed()))));
    }

    private static Uni<Optional<Stored<TeamMember>>> place(Transaction tx, NameTeamMember request) {
        return tx.shareLiving(Team.KIND, request.teamGuid(), "team_guid")
                .chain(() ->
                        tx.shareLiving(Member.KIND, Member.id(tx.caller().orgGuid(), request.userGuid()), "user_guid"))
                .chain(() ->
                        tx.lock(TeamMember.KIND, Where.id(request.place(false).id())));
    }

    private static @Nullable String code(CreateTeam given) {
        return given.code() == null ? null : Code.parse(given.code(), "code");
    }
}
