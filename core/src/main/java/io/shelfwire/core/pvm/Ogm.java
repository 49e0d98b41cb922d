package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One revision of an option matrix: the groups that a style's variants choose from, and defaults for the style. Only
 * its status ever changes.
 *
 * @param ogmRevId this revision's own id. That of the first is {@code ogmId}.
 * @param groups in the order that they have in a signature
 * @param ownsCode false if an earlier revision already has the code
 */
@Withers
public record Ogm(
        UUID ogmId,
        int ogmRev,
        UUID ogmRevId,
        String code,
        @Nullable String caption,
        Lifecycle status,
        List<Group> groups,
        @JsonUnwrapped Defaults defaults,
        @Internal boolean ownsCode)
        implements Coded, Activatable<Ogm>, OgmBuilder.With {

    public static final int MAX_GROUPS = 16;

    public static final Kind<Ogm> KIND =
            Kind.of(Service.PVM, "ogm", Ogm.class, Change.Created.class, Cloned.class, Change.StatusChanged.class);

    public record Group(String groupCode, @Nullable Integer priority) {}

    public record Cloned(int fromRev) implements Change {}

    /** That revision, or else the latest; or a 404 that names the field at fault. */
    public static Uni<Stored<Ogm>> find(Lookup org, UUID ogmId, @Nullable Integer rev, String revField) {
        return org.get(KIND, Where.id(ogmId).and("ogm_id = id"), "ogm_id")
                .chain(() ->
                        org.firstBy(KIND, Where.of("ogm_id = ?", ogmId).andIfGiven("ogm_rev = ?", rev), "ogm_rev desc"))
                .map(found -> found.orElseThrow(() -> Refusal.notFound(revField)));
    }

    @Override
    public UUID id() {
        return ogmRevId;
    }

    @Override
    public Ogm movedTo(Lifecycle next) {
        return withStatus(next);
    }
}
