package io.shelfwire.command.pvm.offer;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Links;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.command.pvm.VariantName;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.pvm.Alternative;
import io.shelfwire.core.pvm.Offer;
import io.shelfwire.core.pvm.Supplement;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

/** Links from a variant to those that are offered in its place, or with it. */
@Path("/")
public class OfferRoutes {

    public record AddAlternative(
            @JsonUnwrapped VariantName name,
            UUID altVariantId,
            @JsonUnwrapped Offer offer,
            @Nullable Boolean autoSelect,
            @Nullable Boolean requiresConfirmation,
            @Nullable Boolean isReplacement,
            @Nullable Revision expectedRevision) {}

    public record SetAlternativeStatus(
            @JsonUnwrapped VariantName name,
            UUID altVariantId,
            @JsonUnwrapped StatusChange change) {}

    public record AddSupplement(
            @JsonUnwrapped VariantName name,
            UUID supVariantId,
            Supplement.Purpose kind,
            @JsonUnwrapped Offer offer,
            @Nullable Boolean autoSuggest,
            @Nullable Revision expectedRevision) {}

    public record SetSupplementStatus(
            @JsonUnwrapped VariantName name,
            UUID supVariantId,
            Supplement.Purpose kind,
            @JsonUnwrapped StatusChange change) {}

    /** One end of a link, and the field that names it. */
    private record Target(UUID variantId, String field) {}

    private final Commands commands;

    OfferRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/alternative/add")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Give an inactive variant an alternative, or with the link's revision replace it")
    public Uni<Envelope<Stored<Alternative>>> addAlternative(AddAlternative request) {
        Alternative link = new Alternative(
                request.name().variantId(),
                request.altVariantId(),
                checked(request.offer()),
                Boolean.TRUE.equals(request.autoSelect()),
                Boolean.TRUE.equals(request.requiresConfirmation()),
                Boolean.TRUE.equals(request.isReplacement()),
                Lifecycle.ACTIVE);
        return add(
                Alternative.KIND,
                link,
                request.name(),
                new Target(request.altVariantId(), "alt_variant_id"),
                request.expectedRevision());
    }

    @POST
    @Path("/pvm/alternative/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom an alternative")
    public Uni<Envelope<Stored<Alternative>>> setAlternativeStatus(SetAlternativeStatus request) {
        UUID id = Alternative.id(request.name().variantId(), request.altVariantId());
        return move(
                Alternative.KIND,
                id,
                request.name(),
                new Target(request.altVariantId(), "alt_variant_id"),
                request.change());
    }

    @POST
    @Path("/pvm/supplementary/add")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Offer another variant with an inactive one, or with the link's revision replace it")
    public Uni<Envelope<Stored<Supplement>>> addSupplement(AddSupplement request) {
        Supplement link = new Supplement(
                request.name().variantId(),
                request.supVariantId(),
                request.kind(),
                checked(request.offer()),
                Boolean.TRUE.equals(request.autoSuggest()),
                Lifecycle.ACTIVE);
        return add(
                Supplement.KIND,
                link,
                request.name(),
                new Target(request.supVariantId(), "sup_variant_id"),
                request.expectedRevision());
    }

    @POST
    @Path("/pvm/supplementary/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom a supplementary link")
    public Uni<Envelope<Stored<Supplement>>> setSupplementStatus(SetSupplementStatus request) {
        UUID id = Supplement.id(request.name().variantId(), request.supVariantId(), request.kind());
        return move(
                Supplement.KIND,
                id,
                request.name(),
                new Target(request.supVariantId(), "sup_variant_id"),
                request.change());
    }

    private <T extends Activatable<T>> Uni<Envelope<Stored<T>>> add(
            Kind<T> kind, T link, VariantName source, Target target, @Nullable Revision expected) {
        return commands.run(tx -> lockEnds(tx, source, target)
                .chain(() -> source.lockInactive(tx))
                .invoke(() -> {
                    if (target.variantId().equals(source.variantId())) {
                        throw Refusal.invalid(target.field(), "must not be the variant itself");
                    }
                })
                .chain(() -> tx.shareLiving(Variant.KIND, target.variantId(), target.field()))
                .chain(() -> Links.requireRoom(
                        tx,
                        kind,
                        link.id(),
                        Where.of("variant_id = ?", source.variantId()),
                        Offer.MAX_PER_VARIANT,
                        "such links from a variant"))
                .chain(() -> Links.add(tx, kind, link, expected, target.field())));
    }

    /** An inactive link does not keep its target from being doomed, so that is checked when it becomes active again. */
    private <T extends Activatable<T>> Uni<Envelope<Stored<T>>> move(
            Kind<T> kind, UUID id, VariantName source, Target target, StatusChange change) {
        return commands.run(tx -> lockEnds(tx, source, target)
                .chain(() -> source.lockLiving(tx))
                .chain(() -> change.apply(tx, kind, Where.id(id), target.field()))
                .call(() -> tx.shareLivingIfGiven(
                        Variant.KIND,
                        change.status() == Lifecycle.ACTIVE ? target.variantId() : null,
                        target.field())));
    }

    /** In id order, so that two variants can be linked both ways at once. */
    private static Uni<?> lockEnds(Transaction tx, VariantName source, Target target) {
        return tx.lockAll(Variant.KIND, List.of(source.variantId(), target.variantId()));
    }

    private static Offer checked(Offer offer) {
        if (offer.startAt() != null && offer.endAt() != null && !offer.endAt().isAfter(offer.startAt())) {
            throw Refusal.invalid("end_at", "must come after start_at");
        }
        return offer;
    }
}
