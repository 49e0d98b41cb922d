package io.shelfwire.command.pmc.online;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pmc.ProductName;
import io.shelfwire.core.pmc.ProductPointer;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class PointerRoutes {

    public record SetPointer(
            @JsonUnwrapped ProductName name,
            ProductPointer.Purpose pointerKind,
            @JsonUnwrapped RevisionName target,
            @Nullable Instant effectiveAt,
            @Nullable Instant expiresAt,
            @Nullable Revision expectedRevision) {}

    public record ClearPointer(
            @JsonUnwrapped ProductName name,
            ProductPointer.Purpose pointerKind,
            @Nullable Revision expectedRevision) {}

    private final Commands commands;

    PointerRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pmc/product/pointer/set")
    @Access(Permission.PUBLISH)
    @Operation(
            summary =
                    "Point a product's staged, preview or fallback pointer at a revision; moving one takes its revision")
    public Uni<Envelope<ProductPointer.One>> set(SetPointer request) {
        UUID product = request.name().id();
        return commands.run(tx -> tx.get(Product.KIND, product, request.name().field())
                .chain(() -> request.target().of(tx, product))
                .chain(revision -> tx.lock(
                                ProductPointer.KIND, Where.id(ProductPointer.id(product, request.pointerKind())))
                        .map(found -> {
                            found.ifPresent(pointer -> pointer.expectingIfGiven(request.expectedRevision()));
                            boolean moved = found.filter(
                                            pointer -> !pointer.state().cleared())
                                    .map(pointer -> pointer.expecting(request.expectedRevision()))
                                    .isPresent();
                            ProductPointer next = OnlineRules.point(
                                    request,
                                    revision,
                                    tx.reason(),
                                    tx.caller().context().actor(),
                                    tx.now());
                            return tx.save(
                                    ProductPointer.KIND,
                                    found.orElse(null),
                                    moved ? Decision.updated(next) : Decision.created(next));
                        }))
                .map(pointer -> ProductPointer.One.of(pointer, tx.now())));
    }

    @POST
    @Path("/pmc/product/pointer/clear")
    @Access(Permission.PUBLISH)
    @Operation(summary = "Remove one of a product's pointers")
    public Uni<Envelope<ProductPointer.One>> clear(ClearPointer request) {
        Where set = Where.id(ProductPointer.id(request.name().id(), request.pointerKind()))
                .and("state->'cleared' = 'false'");
        return commands.run(tx -> tx.lock(ProductPointer.KIND, set, "pointer_kind")
                .map(pointer -> tx.update(
                        pointer.expecting(request.expectedRevision()),
                        Decision.of(pointer.state().withCleared(true), new ProductPointer.Cleared())))
                .replaceWith(ProductPointer.One.NONE));
    }
}
