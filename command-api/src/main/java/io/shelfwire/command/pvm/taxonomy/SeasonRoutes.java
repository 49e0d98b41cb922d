package io.shelfwire.command.pvm.taxonomy;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.pvm.Edit;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Season;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;

@Path("/")
public class SeasonRoutes {

    public record UpdateSeason(UUID seasonId, @JsonUnwrapped Edit edit) {}

    public record SetSeasonStatus(
            UUID seasonId, @JsonUnwrapped StatusChange change) {}

    private final Commands commands;

    SeasonRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/season")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Create an inactive season")
    public Uni<Envelope<Stored<Season>>> create(Naming request) {
        return commands.run(tx -> request.allocate(tx, Season.KIND)
                .map(code -> tx.insert(Season.KIND, TaxonomyRules.season(code, request.caption()))));
    }

    @POST
    @Path("/pvm/season/update")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Change an inactive season's caption")
    public Uni<Envelope<Stored<Season>>> update(UpdateSeason request) {
        return commands.run(tx -> request.edit().recaption(tx, Season.KIND, request.seasonId(), Season::withCaption));
    }

    @POST
    @Path("/pvm/season/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom a season")
    public Uni<Envelope<Stored<Season>>> setStatus(SetSeasonStatus request) {
        return commands.run(tx -> request.change().apply(tx, Season.KIND, request.seasonId()));
    }
}
