package io.shelfwire.command.pvm.identifier;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.pvm.Links;
import io.shelfwire.command.pvm.VariantName;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Alias;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class AliasRoutes {

    public record SetAlias(
            @JsonUnwrapped VariantName name, @JsonUnwrapped Alias.Pair pair) {}

    public record RemoveAlias(
            @JsonUnwrapped VariantName name,
            @JsonUnwrapped Alias.Pair pair,
            @Nullable Revision expectedRevision) {}

    private final Commands commands;

    AliasRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/alias/set")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Give an inactive variant an alias, under a tag that it does not have yet")
    public Uni<Envelope<Stored<Alias>>> set(SetAlias request) {
        return commands.run(tx -> request.name().lockInactive(tx).chain(variant -> tx.all(Alias.KIND, of(variant))
                .map(held -> held.stream()
                        .filter(alias ->
                                alias.state().key().equals(request.pair().key()))
                        .findFirst()
                        .orElseGet(() -> tx.insert(
                                Alias.KIND,
                                AliasRules.add(
                                        variant,
                                        held.stream().map(Stored::state).toList(),
                                        request.pair()))))));
    }

    @POST
    @Path("/pvm/alias/remove")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Take an alias from an inactive variant; it takes the alias's revision")
    public Uni<Envelope<Stored<Alias>>> remove(RemoveAlias request) {
        return commands.run(tx -> request.name()
                .lockInactive(tx)
                .chain(variant -> tx.lock(
                        Alias.KIND, of(variant).and("key = ?", request.pair().key()), "value"))
                .map(alias -> Links.remove(tx, alias.expecting(request.expectedRevision()))));
    }

    private static Where of(Variant variant) {
        return Where.LIVING.and("variant_id = ?", variant.id());
    }
}
