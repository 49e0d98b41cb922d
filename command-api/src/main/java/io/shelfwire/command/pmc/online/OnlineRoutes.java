package io.shelfwire.command.pmc.online;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.pmc.publish.Candidates;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pmc.ProductName;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class OnlineRoutes {

    private static final String BY_HAND = "MANUAL";

    public record SetOnline(
            @JsonUnwrapped ProductName name,
            @JsonUnwrapped RevisionName target,
            @Size(min = 1, max = 64) @Nullable String reasonCode,
            @Nullable Revision expectedRevision) {}

    public record ClearOnline(
            @JsonUnwrapped ProductName name,
            @Size(min = 1, max = 64) @Nullable String reasonCode,
            @Nullable Revision expectedRevision) {}

    public record ChangedProduct(Stored<Product> product) implements Wrapper {}

    private final Commands commands;

    OnlineRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pmc/product/online/set")
    @Access(Permission.PUBLISH)
    @Operation(summary = "Put one of a product's revisions online, provided that the variant could be published now")
    public Uni<Envelope<ChangedProduct>> set(SetOnline request) {
        UUID id = request.name().id();
        String reasonCode = requireNonNullElse(request.reasonCode(), BY_HAND);
        return commands.runGrouped(tx -> tx.shareTurn(Activatable.ON_SALE)
                .chain(() -> tx.lock(Product.KIND, id, request.name().field(), request.expectedRevision()))
                .chain(product -> request.target()
                        .of(tx, id)
                        .call(() -> Candidates.requireOnSale(
                                tx, product.state(), request.name().field()))
                        .map(revision -> tx.update(
                                product, OnlineRules.putOnline(product.state(), revision, reasonCode, tx.now()))))
                .map(ChangedProduct::new));
    }

    @POST
    @Path("/pmc/product/online/clear")
    @Access(Permission.PUBLISH)
    @Operation(summary = "Take a product offline, unless it already is")
    public Uni<Envelope<ChangedProduct>> clear(ClearOnline request) {
        UUID id = request.name().id();
        String reasonCode = requireNonNullElse(request.reasonCode(), BY_HAND);
        return commands.runGrouped(
                tx -> tx.lock(Product.KIND, id, request.name().field(), request.expectedRevision())
                        .map(product -> product.state().onlineRev() == null
                                ? product
                                : tx.update(product, OnlineRules.takeOffline(product.state(), reasonCode)))
                        .map(ChangedProduct::new));
    }
}
