package io.shelfwire.command.ofm.team;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.Team;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class TeamRoutes {

    public record CreateTeam(
            @Nullable UUID logicalGuid,
            @Nullable String code,
            @Nullable String caption) {}

    private final Commands commands;

    TeamRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/ofm/team/create")
    @Access(Permission.MANAGE_TEAMS)
    @Operation(summary = "Create a team, for the whole org or one facility")
    public Uni<Envelope<Stored<Team>>> create(CreateTeam request) {
        String code = request.code() == null ? null : Code.parse(request.code(), "code");
        Team team = new Team(Ids.next(), request.logicalGuid(), code, request.caption(), Member.State.ACTIVE);
        return commands.run(tx -> tx.shareLivingIfGiven(LogicalFacility.KIND, request.logicalGuid(), "logical_guid")
                .map(facility -> tx.insert(Team.KIND, Decision.created(team))));
    }
}
