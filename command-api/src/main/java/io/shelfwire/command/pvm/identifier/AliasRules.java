package io.shelfwire.command.pvm.identifier;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Alias;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import java.util.List;

/** A variant has one alias for each tag, up to a limit. That no other record has the same is left to the index. */
final class AliasRules {

    private AliasRules() {}

    static Decision<Alias> add(Variant variant, List<Alias> held, Alias.Pair given) {
        if (held.stream().anyMatch(alias -> alias.pair().tagKey().equals(given.tagKey()))) {
            throw Refusal.about(Problem.DUPLICATE, "tag", "already has a value on this variant; remove that first");
        }
        if (held.size() >= Alias.MAX_PER_RECORD) {
            throw Refusal.about(
                    Problem.INVALID_STATE,
                    "tag",
                    "would be more than the " + Alias.MAX_PER_RECORD + " aliases that a variant may have");
        }
        Alias.Pair pair = new Alias.Pair(given.tag(), given.value().strip());
        return Decision.created(new Alias(
                Ids.next(), variant.styleId(), variant.id(), variant.code(), pair, pair.key(), Lifecycle.ACTIVE));
    }
}
