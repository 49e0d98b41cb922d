package io.shelfwire.query.pvm;

import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/")
public class StyleQueries {

    private final Queries queries;
    private final Clock clock;

    StyleQueries(Queries queries, Clock clock) {
        this.queries = queries;
        this.clock = clock;
    }

    @GET
    @Path("/pvm/style/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get a style")
    public Uni<Envelope<Stored<Style>>> style(@RestQuery("style_id") @NotNull UUID styleId) {
        return queries.current(reader -> reader.get(Style.KIND, styleId, "style_id"));
    }

    @GET
    @Path("/pvm/variant/get")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Get a variant")
    public Uni<Envelope<Variant.View>> variant(
            @RestQuery("variant_id") @NotNull UUID variantId, @RestQuery("style_id") @Nullable UUID styleId) {
        return queries.current(
                reader -> reader.find(Variant.KIND, Where.id(variantId).andIfGiven("style_id = ?", styleId))
                        .map(found -> Variant.View.of(
                                found.orElseThrow(() -> Refusal.notFound("variant_id")), clock.instant())));
    }
}
