package io.shelfwire.query.ofm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Directory;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.Team;
import io.shelfwire.core.ofm.TeamMember;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** A facility's team is shown to those assigned to that facility. One of the whole org is shown only to owners. */
@Path("/")
public class TeamQueries {

    public record GetTeam(@Nullable UUID teamGuid, @Nullable String code) {}

    public record ListTeams(
            Member.@Nullable State status,
            @Nullable UUID logicalGuid,
            @JsonUnwrapped Paging paging) {}

    public record ListTeamMembers(
            UUID teamGuid, @JsonUnwrapped Paging paging) {}

    private final Queries queries;
    private final Directory directory;

    TeamQueries(Queries queries, Directory directory) {
        this.queries = queries;
        this.directory = directory;
    }

    @POST
    @Path("/ofm/team/get")
    @Access(Permission.READ_ORG)
    @Operation(summary = "Get a team by its id or its code")
    public Uni<Envelope<Stored<Team>>> get(GetTeam request) {
        return queries.current(
                reader -> team(reader, Code.orId(request.teamGuid(), "team_guid", request.code(), "code")));
    }

    @POST
    @Path("/ofm/team/list")
    @Access(Permission.READ_ORG)
    @Operation(summary = "List the teams of a facility that you may use; an owner may list the whole org's")
    public Uni<Envelope<Page<Stored<Team>>>> list(ListTeams request) {
        Where wanted = Where.status(request.status()).andIfGiven("logical_guid = ?", request.logicalGuid());
        return queries.current(reader -> directory
                .requireAccess(reader.caller(), request.logicalGuid())
                .chain(() -> reader.page(Team.KIND, wanted, request.paging())));
    }

    @POST
    @Path("/ofm/team/members")
    @Access(Permission.READ_ORG)
    @Operation(summary = "List who is in a team")
    public Uni<Envelope<Page<Stored<TeamMember>>>> members(ListTeamMembers request) {
        return queries.current(reader -> team(reader, Where.id(request.teamGuid()))
                .chain(team -> reader.page(
                        TeamMember.KIND, Where.of("team_guid = ? and not removed", team.id()), request.paging())));
    }

    @POST
    @Path("/ofm/team/by-member")
    @Access(Permission.READ_ORG)
    @Operation(summary = "List the teams that you are in; an owner may name another member")
    public Uni<Envelope<Page<Stored<TeamMember>>>> byMember(OfMember request) {
        return queries.current(reader -> request.user(reader)
                .chain(user -> reader.page(
                        TeamMember.KIND, Where.of("user_guid = ? and not removed", user), request.paging())));
    }

    private Uni<Stored<Team>> team(Reader reader, Where named) {
        return reader.get(Team.KIND, named, "team_guid")
                .call(team ->
                        directory.requireAccess(reader.caller(), team.state().logicalGuid()));
    }
}
