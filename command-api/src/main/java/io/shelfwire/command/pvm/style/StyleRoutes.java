package io.shelfwire.command.pvm.style;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Edit;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.command.pvm.variant.Inheritance;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.pvm.Alias;
import io.shelfwire.core.pvm.Defaults;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.StyleBuilder;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Patch;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class StyleRoutes {

    /** What a request to create and one to update have in common. */
    public record StyleDetails(
            @Nullable UUID brandId,
            @JsonUnwrapped Defaults defaults,
            @Size(max = 64) @Nullable List<String> seasons,
            @Size(max = Alias.MAX_PER_RECORD) @Nullable List<Alias.Pair> aliases) {

        static StyleDetails of(Style style) {
            return new StyleDetails(
                    style.brandId(),
                    requireNonNullElse(style.ownDefaults(), Defaults.NONE),
                    style.seasons(),
                    style.aliases());
        }

        Style onto(Style style) {
            return style.withBrandId(brandId)
                    .withOwnDefaults(defaults)
                    .withSeasons(
                            seasons == null
                                    ? List.of()
                                    : seasons.stream().distinct().toList())
                    .withAliases(requireNonNullElse(aliases, List.of()));
        }
    }

    public record CreateStyle(
            @JsonUnwrapped Naming naming,
            UUID categoryId,
            @JsonUnwrapped Style.Sourcing sourcing,
            @Nullable UUID ogmId,
            @Nullable Integer ogmRev,
            @JsonUnwrapped StyleDetails details) {}

    public record UpdateStyle(
            UUID styleId,
            @JsonUnwrapped Edit edit,
            @Nullable UUID categoryId,
            @Nullable List<UUID> vendorIds,
            @Nullable UUID primaryVendorId,
            @Nullable List<UUID> manufacturerIds,
            @Nullable UUID primaryManufacturerId,
            @JsonUnwrapped StyleDetails details) {

        Style onto(Style style, Patch patch) {
            Style.Sourcing had = style.sourcing();
            return patch.applyAll(details, StyleDetails.of(style))
                    .onto(style)
                    .withCaption(edit.captionOf(style))
                    .withCategoryId(requireNonNullElse(categoryId, style.categoryId()))
                    .withSourcing(StyleRules.sourcing(new Style.Sourcing(
                            Patch.unlessEmpty(vendorIds, had.vendorIds()),
                            requireNonNullElse(primaryVendorId, had.primaryVendorId()),
                            Patch.unlessEmpty(manufacturerIds, had.manufacturerIds()),
                            requireNonNullElse(primaryManufacturerId, had.primaryManufacturerId()))));
        }
    }

    public record SetStyleStatus(
            UUID styleId, @JsonUnwrapped StatusChange change) {}

    public record SetStyleOgm(
            UUID styleId,
            UUID ogmId,
            Integer ogmRev,
            @Nullable Revision expectedRevision) {}

    public record SwitchedOgm(
            UUID styleId,
            UUID ogmId,
            int ogmRev,
            @Nullable Integer previousOgmRev,
            Revision revision,
            List<UUID> staleVariantIds)
            implements Revised {}

    private final Commands commands;

    StyleRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/style")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Create an inactive style")
    public Uni<Envelope<Stored<Style>>> create(CreateStyle request) {
        Style.Sourcing sourcing = StyleRules.sourcing(request.sourcing());
        if (request.ogmRev() != null && request.ogmId() == null) {
            throw Refusal.invalid("ogm_id", "is required with ogm_rev");
        }
        return commands.run(tx -> request.naming()
                .allocate(tx, Style.KIND)
                .map(code -> request.details()
                        .onto(StyleBuilder.builder()
                                .styleId(Ids.next())
                                .code(code)
                                .caption(request.naming().caption())
                                .status(Lifecycle.INACTIVE)
                                .categoryId(request.categoryId())
                                .sourcing(sourcing)
                                .build()))
                .call(style -> StyleReferences.check(tx, null, style))
                .chain(style -> onMatrix(tx, style, request.ogmId(), request.ogmRev()))
                .map(style -> tx.insert(Style.KIND, Decision.created(style)))
                .call(style -> StyleReferences.claimAliases(tx, List.of(), style.state())));
    }

    @POST
    @Path("/pvm/style/update")
    @Access(Permission.EDIT_CATALOG)
    @Operation(
            summary =
                    "Change an inactive style, and with it what its variants inherit; a field that is given replaces, and null clears")
    public Uni<Envelope<Stored<Style>>> update(UpdateStyle request) {
        Patch patch = Call.current().patch();
        return commands.run(tx -> takeTurn(tx)
                .chain(() -> request.edit().lock(tx, Style.KIND, Where.id(request.styleId())))
                .chain(record -> {
                    Style before = record.state();
                    Style draft = request.onto(before, patch);
                    return StyleReferences.check(tx, before, draft)
                            .chain(() -> onMatrix(tx, draft, before.ogmId(), before.ogmRev()))
                            .map(style -> tx.update(record, Decision.updated(style)))
                            .call(style -> Inheritance.handDown(tx, style.state()))
                            .call(style -> StyleReferences.claimAliases(tx, before.aliases(), style.state()));
                }));
    }

    @POST
    @Path("/pvm/style/ogm/set")
    @Access(Permission.EDIT_CATALOG)
    @Operation(
            summary = "Put an inactive style on a revision of an option matrix; variants built on another become stale")
    public Uni<Envelope<SwitchedOgm>> setOgm(SetStyleOgm request) {
        return commands.run(tx -> takeTurn(tx)
                .chain(() -> Edit.lockIfSeen(tx, Style.KIND, Where.id(request.styleId()), request.expectedRevision()))
                .chain(record -> {
                    Style before = record.state();
                    return onMatrix(tx, before, request.ogmId(), request.ogmRev())
                            .map(style -> tx.update(
                                    record, Decision.of(style, new Style.OgmSwitched(before.ogmId(), before.ogmRev()))))
                            .chain(style -> Inheritance.handDown(tx, style.state())
                                    .map(variants -> new SwitchedOgm(
                                            style.id(),
                                            request.ogmId(),
                                            request.ogmRev(),
                                            before.ogmRev(),
                                            style.revision(),
                                            variants.stream()
                                                    .filter(Variant::stale)
                                                    .map(Variant::id)
                                                    .toList())));
                }));
    }

    @POST
    @Path("/pvm/style/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom a style; it cannot be doomed before its variants")
    public Uni<Envelope<Stored<Style>>> setStatus(SetStyleStatus request) {
        Lifecycle status = request.change().status();
        return commands.run(tx -> request.change()
                .apply(tx, Style.KIND, request.styleId())
                .call(() -> tx.requireUnusedIfDoomed(status, Variant.KIND, Where.of("style_id = ?", request.styleId())))
                .call(() -> status == Lifecycle.DOOMED
                        ? StyleReferences.freeAliases(tx, request.styleId())
                        : Uni.createFrom().voidItem()));
    }

    /** The edit reaches variants that are active, so it waits for any publish step that may be reading them. */
    private static Uni<?> takeTurn(Transaction tx) {
        return tx.takeTurn(Activatable.ON_SALE);
    }

    private static Uni<Style> onMatrix(Transaction tx, Style style, @Nullable UUID ogmId, @Nullable Integer rev) {
        Currency currency = tx.caller().requiredOrg().orgCurrency();
        return ogmId == null
                ? Uni.createFrom().item(StyleRules.on(null, style, currency))
                : StyleReferences.matrix(tx, ogmId, rev).map(matrix -> StyleRules.on(matrix, style, currency));
    }
}
