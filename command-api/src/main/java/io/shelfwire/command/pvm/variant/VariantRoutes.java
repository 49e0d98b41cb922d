package io.shelfwire.command.pvm.variant;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Edit;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.command.pvm.VariantName;
import io.shelfwire.command.pvm.identifier.Identifiers;
import io.shelfwire.command.pvm.kit.Kits;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Identifier;
import io.shelfwire.core.pvm.Ogm;
import io.shelfwire.core.pvm.Option;
import io.shelfwire.core.pvm.OptionGroup;
import io.shelfwire.core.pvm.SellingDates;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Traits;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.pvm.VariantBuilder;
import io.shelfwire.core.pvm.VariantView;
import io.shelfwire.core.store.Code;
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
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class VariantRoutes {

    /** What a variant says itself, rather than inherits. */
    public record VariantDetails(
            @Size(max = Variant.MAX_SKU_LENGTH) @Nullable String sku,
            @JsonUnwrapped Traits traits,
            Variant.@Nullable Overrides templateOverrides,
            @Nullable SellingDates lifecycle) {

        static VariantDetails of(Variant variant) {
            return new VariantDetails(
                    variant.sku(), variant.traits(), variant.templateOverrides(), variant.ownLifecycle());
        }

        Variant onto(Variant variant) {
            return variant.withSku(sku == null ? null : Identifier.parse(sku, "sku"))
                    .withTraits(traits)
                    .withTemplateOverrides(templateOverrides)
                    .withOwnLifecycle(lifecycle);
        }
    }

    public record CreateVariant(
            UUID styleId,
            @JsonUnwrapped Naming naming,
            @Size(max = Ogm.MAX_GROUPS) List<Variant.Selection> selections,
            @JsonUnwrapped VariantDetails details) {}

    public record UpdateVariant(
            @JsonUnwrapped VariantName name,
            @JsonUnwrapped Edit edit,
            @JsonUnwrapped VariantDetails details) {}

    public record SetVariantStatus(
            @JsonUnwrapped VariantName name, @JsonUnwrapped StatusChange change) {}

    public record RecreateVariant(
            @JsonUnwrapped VariantName name,
            Integer targetOgmRev,
            @Nullable Revision expectedRevision) {}

    public record RecreatedVariant(UUID sourceVariantId, int targetOgmRev, Revision revision, VariantView variant)
            implements Revised {}

    private final Commands commands;

    VariantRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/variant")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Create an inactive variant, which inherits from its style")
    public Uni<Envelope<VariantView>> create(CreateVariant request) {
        return commands.run(tx -> Identifiers.shareTurn(tx, request.details().sku())
                .chain(() -> tx.lock(Style.KIND, request.styleId(), "style_id"))
                .map(Stored::state)
                .invoke(style -> Lifecycle.MACHINE.requireOpen(style.status(), "style_id"))
                .call(style -> tx.requireFewer(
                        Variant.KIND,
                        Where.LIVING.and("style_id = ?", style.id()),
                        Style.MAX_VARIANTS,
                        "variants of a style"))
                .chain(style -> request.naming()
                        .allocate(tx, Variant.KIND)
                        .map(code -> request.details()
                                .onto(VariantBuilder.builder()
                                        .variantId(Ids.next())
                                        .code(code)
                                        .caption(request.naming().caption())
                                        .status(Lifecycle.INACTIVE)
                                        .build()))
                        .chain(variant -> build(
                                tx, variant, request.selections(), style, style.ogmRevId(), Problem.VALIDATION_ERROR)))
                .call(variant -> Identifiers.requireSkuFree(tx, variant))
                .map(variant -> VariantView.ofNew(tx.insert(Variant.KIND, Decision.created(variant)))));
    }

    @POST
    @Path("/pvm/variant/update")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Change an inactive variant; a field that is given replaces, and null clears")
    public Uni<Envelope<VariantView>> update(UpdateVariant request) {
        Patch patch = Call.current().patch();
        return commands.run(tx -> Identifiers.shareTurn(tx, request.details().sku())
                .chain(() -> tx.share(Style.KIND, request.name().styleId(), "style_id"))
                .chain(style -> request.edit()
                        .lock(tx, Variant.KIND, request.name().where())
                        .chain(record -> {
                            Variant before = record.state();
                            Variant draft = patch.applyAll(request.details(), VariantDetails.of(before))
                                    .onto(before)
                                    .withCaption(request.edit().captionOf(before));
                            Variant after = inherit(
                                    tx,
                                    draft.withTraits(VariantRules.patched(
                                            draft.traits(), request.details().traits())),
                                    style);
                            return Identifiers.requireSkuFree(tx, after)
                                    .chain(() -> Inheritance.requireUnitsKept(tx, List.of(before), List.of(after)))
                                    .chain(() -> Kits.requireTypeKept(tx, before, after))
                                    .chain(() ->
                                            VariantView.of(tx, tx.update(record, Decision.updated(after)), tx.now()));
                        })));
    }

    @POST
    @Path("/pvm/variant/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Activate, deactivate or doom a variant; it cannot be doomed while kits or links hold it")
    public Uni<Envelope<VariantView>> setStatus(SetVariantStatus request) {
        return commands.run(tx -> request.change()
                .apply(tx, Variant.KIND, request.name().where(), "variant_id")
                .call(variant -> variant.state().status() == Lifecycle.DOOMED
                        ? Doom.of(tx, variant.id())
                        : Uni.createFrom().voidItem())
                .chain(variant -> VariantView.of(tx, variant, tx.now())));
    }

    @POST
    @Path("/pvm/variant/recreate")
    @Access(Permission.EDIT_CATALOG)
    @Operation(
            summary = "Rebuild an inactive variant on a revision of its style's matrix, keeping its id and selections")
    public Uni<Envelope<RecreatedVariant>> recreate(RecreateVariant request) {

        return commands.run(tx -> tx.share(Style.KIND, request.name().styleId(), "style_id")
                .chain(style -> Edit.lockIfSeen(tx, Variant.KIND, request.name().where(), request.expectedRevision())
                        .chain(record -> target(tx, style, request.targetOgmRev())
                                .chain(matrix -> build(
                                        tx,
                                        record.state(),
                                        record.state().selections(),
                                        style,
                                        matrix,
                                        Problem.INVALID_STATE))
                                .map(variant -> tx.update(
                                        record,
                                        Decision.of(
                                                variant,
                                                new Variant.Recreated(
                                                        record.state().matrixRev()))))))
                .chain(variant -> VariantView.of(tx, variant, tx.now()))
                .map(view -> new RecreatedVariant(
                        view.variant().id(),
                        request.targetOgmRev(),
                        view.variant().revision(),
                        view)));
    }

    private static Uni<UUID> target(Transaction tx, Style style, int rev) {
        if (style.ogmId() == null) {
            throw Refusal.about(Problem.INVALID_STATE, "style_id", "has no option matrix");
        }
        return Ogm.find(tx, style.ogmId(), rev, "target_ogm_rev").map(Stored::id);
    }

    private static Uni<Variant> build(
            Transaction tx,
            Variant variant,
            List<Variant.Selection> given,
            Style style,
            @Nullable UUID matrixRevId,
            Problem misfit) {
        if (matrixRevId == null) {
            return Uni.createFrom().item(inherit(tx, SelectionRules.build(variant, given, null, misfit), style));
        }
        Where named = Where.anyOf(List.of(
                Where.ids(given.stream()
                        .flatMap(one -> Stream.ofNullable(one.optionId()))
                        .toList()),
                Where.of("code = any(?)", (Object) given.stream()
                        .flatMap(one -> Stream.ofNullable(one.optionCode()))
                        .map(Code::canonical)
                        .toArray(String[]::new))));
        return tx.shareLiving(Ogm.KIND, matrixRevId, "target_ogm_rev").chain(matrix -> tx.states(Option.KIND, named)
                .chain(options -> tx.byId(
                                OptionGroup.KIND,
                                options.stream().map(Option::optionGroupId).toList())
                        .map(groups -> SelectionRules.resolve(given, options, groups, style)))
                .map(selections -> inherit(tx, SelectionRules.build(variant, selections, matrix, misfit), style)));
    }

    private static Variant inherit(Transaction tx, Variant variant, Style style) {
        return VariantRules.inherit(variant, style, tx.caller().requiredOrg().orgCurrency());
    }
}
