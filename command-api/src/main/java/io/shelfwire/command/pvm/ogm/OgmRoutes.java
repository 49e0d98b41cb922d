package io.shelfwire.command.pvm.ogm;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pvm.Naming;
import io.shelfwire.command.pvm.Parents;
import io.shelfwire.command.pvm.StatusChange;
import io.shelfwire.command.pvm.terms.TermsRules;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.pvm.Defaults;
import io.shelfwire.core.pvm.Ogm;
import io.shelfwire.core.pvm.OptionGroup;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Patch;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;

@Path("/")
public class OgmRoutes {

    public record CreateOgm(
            @JsonUnwrapped Naming naming,
            @Size(max = Ogm.MAX_GROUPS) @Nullable List<Ogm.Group> groups,
            @JsonUnwrapped Defaults defaults) {}

    public record CloneOgm(
            UUID ogmId,
            Integer fromRev,
            @Nullable String newCode,
            @Nullable String caption,
            @Size(max = Ogm.MAX_GROUPS) @Nullable List<Ogm.Group> groups,
            @JsonUnwrapped Defaults defaults) {}

    public record SetOgmStatus(
            UUID ogmId, Integer ogmRev, @JsonUnwrapped StatusChange change) {}

    private final Commands commands;

    OgmRoutes(Commands commands) {
        this.commands = commands;
    }

    @POST
    @Path("/pvm/ogm")
    @Access(Permission.EDIT_CATALOG)
    @Operation(summary = "Create the first revision of an option matrix")
    public Uni<Envelope<Stored<Ogm>>> create(CreateOgm request) {
        return commands.run(tx -> groups(tx, request.groups()).chain(groups -> request.naming()
                .allocate(tx, Ogm.KIND)
                .map(code -> tx.insert(
                        Ogm.KIND,
                        OgmRules.first(code, request.naming().caption(), groups, checked(tx, request.defaults()))))));
    }

    @POST
    @Path("/pvm/ogm/clone")
    @Access(Permission.EDIT_CATALOG)
    @Operation(
            summary =
                    "Make a matrix's next revision from any earlier one; a field that is given replaces, and null clears")
    public Uni<Envelope<Stored<Ogm>>> cloneRevision(CloneOgm request) {
        UUID id = request.ogmId();
        // Clones of one matrix take turns at its first revision.
        return commands.run(tx -> tx.lock(Ogm.KIND, id, "ogm_id")
                .chain(() -> Ogm.find(tx, id, request.fromRev(), "from_rev"))
                .chain(source -> draft(tx, source.state(), request))
                .chain(draft -> Ogm.find(tx, id, null, "ogm_id").chain(latest -> tx.find(
                                Ogm.KIND, Where.of("ogm_id = ? and code = ?", id, draft.code()))
                        .map(namesake -> OgmRules.next(draft, latest.state().ogmRev(), namesake.isPresent()))))
                .map(next -> tx.insert(Ogm.KIND, next)));
    }

    @POST
    @Path("/pvm/ogm/status")
    @Access(Permission.EDIT_CATALOG)
    @Operation(
            summary = "Activate, deactivate or doom a revision; it cannot be doomed while a style or variant is on it")
    public Uni<Envelope<Stored<Ogm>>> setStatus(SetOgmStatus request) {
        Lifecycle status = request.change().status();
        return commands.run(tx -> Ogm.find(tx, request.ogmId(), request.ogmRev(), "ogm_rev")
                .chain(revision -> request.change().apply(tx, Ogm.KIND, revision.id()))
                .call(ogm -> tx.requireUnusedIfDoomed(status, Style.KIND, Where.of("ogm_rev_id = ?", ogm.id())))
                .call(ogm -> tx.requireUnusedIfDoomed(status, Variant.KIND, Where.of("matrix_rev_id = ?", ogm.id()))));
    }

    private static Uni<Ogm> draft(Transaction tx, Ogm source, CloneOgm request) {
        Patch patch = Call.current().patch();
        Lifecycle.MACHINE.requireOpen(source.status(), "from_rev");
        return groups(
                        tx,
                        patch.cleared().contains("groups")
                                ? null
                                : Patch.unlessEmpty(request.groups(), source.groups()))
                .map(groups -> source.withGroups(groups)
                        .withCode(request.newCode() == null ? source.code() : Code.parse(request.newCode(), "new_code"))
                        .withCaption(patch.apply("caption", request.caption(), source.caption()))
                        .withDefaults(checked(tx, patch.applyAll(request.defaults(), source.defaults()))));
    }

    private static Defaults checked(Transaction tx, Defaults given) {
        return TermsRules.resolve(
                Defaults.NONE, given, tx.caller().requiredOrg().orgCurrency());
    }

    private static Uni<List<Ogm.Group>> groups(Transaction tx, @Nullable List<Ogm.Group> given) {
        List<Ogm.Group> named = requireNonNullElse(given, List.of());
        List<Ogm.Group> ordered = OgmRules.ordered(named);
        Uni<?> known = Uni.createFrom().voidItem();
        for (int i = 0; i < named.size(); i++) {
            String code = named.get(i).groupCode();
            String field = "groups[" + i + "].group_code";
            known = known.chain(() -> Parents.named(tx, OptionGroup.KIND, null, code, field));
        }
        return known.replaceWith(ordered);
    }
}
