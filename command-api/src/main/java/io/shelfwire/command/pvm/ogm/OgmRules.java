package io.shelfwire.command.pvm.ogm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Defaults;
import io.shelfwire.core.pvm.Ogm;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** How an option matrix orders its groups, and how one revision follows from another. */
public final class OgmRules {

    private OgmRules() {}

    /** By priority, lowest first, and then by code. A group that is given no priority takes its place in the list. */
    public static List<Ogm.Group> ordered(List<Ogm.Group> given) {
        Map<String, Ogm.Group> groups = new HashMap<>();
        for (int i = 0; i < given.size(); i++) {
            String field = "groups[" + i + "].group_code";
            String code = Code.parse(given.get(i).groupCode(), field);
            if (groups.put(
                            code,
                            new Ogm.Group(code, requireNonNullElse(given.get(i).priority(), i + 1)))
                    != null) {
                throw Refusal.invalid(field, "is named twice");
            }
        }
        return groups.values().stream()
                .sorted(Comparator.comparing((Ogm.Group group) -> requireNonNull(group.priority()))
                        .thenComparing(Ogm.Group::groupCode))
                .toList();
    }

    public static Decision<Ogm> first(
            String code, @Nullable String caption, List<Ogm.Group> groups, Defaults defaults) {
        UUID id = Ids.next();
        return Decision.created(new Ogm(id, 1, id, code, caption, Lifecycle.INACTIVE, groups, defaults, true));
    }

    /** The draft is the revision that is cloned, with the caller's changes. */
    static Decision<Ogm> next(Ogm draft, int latestRev, boolean hadCode) {
        Ogm clone = draft.withOgmRev(latestRev + 1)
                .withOgmRevId(Ids.next())
                .withStatus(Lifecycle.INACTIVE)
                .withOwnsCode(!hadCode);
        return Decision.of(clone, new Ogm.Cloned(draft.ogmRev()));
    }
}
