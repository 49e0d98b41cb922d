package io.shelfwire.query.pvm;

import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.KitChoice;
import io.shelfwire.core.pvm.KitComponent;
import io.shelfwire.core.pvm.KitRule;
import io.shelfwire.core.pvm.KitSlot;
import io.shelfwire.core.pvm.Traits;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;

@Path("/")
public class KitQueries {

    private static final String KIT = "kit_variant_id";

    public record ValidateKit(
            UUID kitVariantId, @Size(max = 64) Map<String, List<ConfigurationRules.Pick>> configuration) {}

    private final Queries queries;

    KitQueries(Queries queries) {
        this.queries = queries;
    }

    @GET
    @Path("/pvm/kit/component/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List a kit's components")
    public Uni<Envelope<Page<Stored<KitComponent>>>> components(
            @RestQuery("kit_variant_id") @NotNull UUID kit, @BeanParam Paging paging) {
        return ofKit(kit, reader -> reader.page(KitComponent.KIND, KitComponent.of(kit), paging));
    }

    @GET
    @Path("/pvm/kit/slot/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List a configurable kit's slots, by sort_order")
    public Uni<Envelope<Page<Stored<KitSlot>>>> slots(
            @RestQuery("kit_variant_id") @NotNull UUID kit, @BeanParam Paging paging) {
        return ofKit(
                kit,
                reader -> reader.pageByRank(
                        KitSlot.KIND,
                        KitComponent.of(kit),
                        "sort_order",
                        KitSlot::sortOrder,
                        Reader.Direction.ASCENDING,
                        paging));
    }

    @GET
    @Path("/pvm/kit/slot/choice/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List the choices for a slot, by sort_order")
    public Uni<Envelope<Page<Stored<KitChoice>>>> choices(
            @RestQuery("kit_variant_id") @NotNull UUID kit,
            @RestQuery("slot_code") @NotNull String slotCode,
            @BeanParam Paging paging) {
        Where where = KitComponent.of(kit).and("slot_code = ?", slotCode);
        return ofKit(
                kit,
                reader -> reader.pageByRank(
                        KitChoice.KIND, where, "sort_order", KitChoice::sortOrder, Reader.Direction.ASCENDING, paging));
    }

    @GET
    @Path("/pvm/kit/rule/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List a configurable kit's rules, highest priority first")
    public Uni<Envelope<Page<Stored<KitRule>>>> rules(
            @RestQuery("kit_variant_id") @NotNull UUID kit, @BeanParam Paging paging) {
        return ofKit(
                kit,
                reader -> reader.pageByRank(
                        KitRule.KIND,
                        KitComponent.of(kit),
                        "priority",
                        KitRule::priority,
                        Reader.Direction.DESCENDING,
                        paging));
    }

    @POST
    @Path("/pvm/kit/configure/validate")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Say what is wrong with, or missing from, a configuration, and what each slot may still hold")
    public Uni<Envelope<ConfigurationRules.Verdict>> validate(ValidateKit request) {
        Where parts = KitComponent.of(request.kitVariantId());
        return queries.current(reader -> reader.get(Variant.KIND, request.kitVariantId(), KIT)
                .invoke(kit -> {
                    if (kit.state().traits().kitType() != Traits.KitType.CONFIGURABLE) {
                        throw Refusal.about(
                                Problem.INVALID_STATE, KIT, "names a variant that is not a configurable kit");
                    }
                })
                .chain(() -> Uni.combine()
                        .all()
                        .unis(
                                reader.states(KitSlot.KIND, parts),
                                reader.states(KitChoice.KIND, parts),
                                reader.states(KitRule.KIND, parts))
                        .with((slots, choices, rules) ->
                                ConfigurationRules.judge(slots, choices, rules, request.configuration()))));
    }

    private <T> Uni<Envelope<Page<T>>> ofKit(UUID kit, Function<Reader, Uni<Page<T>>> list) {
        return queries.current(reader -> reader.version(Variant.KIND, kit, KIT)
                .chain(() -> list.apply(reader))
                .map(Page::withTextCursor));
    }
}
