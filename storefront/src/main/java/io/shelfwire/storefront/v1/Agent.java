package io.shelfwire.storefront.v1;

import io.shelfwire.core.access.Caller;
import io.shelfwire.core.access.Role;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.store.Stored;
import io.shelfwire.storefront.Denial;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The holder of a good key, with what it has used of its allowance. A developer's has no account. */
record Agent(AgentKey key, Org org, @Nullable Stored<Account> account, int usedThisMinute, int usedToday) {
    /** What the platform's own rules must see in a caller who stocks and publishes a shop. */
    private static final List<Role> ROLES = List.of(Role.PVM_EDIT, Role.PVM_SUPPLIER_ADMIN, Role.PMC_PUBLISH);

    List<AgentKey.Scope> scopes() {
        return account != null && account.state().status() == Account.Status.PENDING
                ? AgentKey.Scope.UNVERIFIED
                : key.scopes();
    }

    /** A user key can always ask about its code, so that a repeat after the verifying gets its answer. */
    void require(AgentKey.Scope scope) {
        boolean aboutItself = account != null && (scope == AgentKey.Scope.VERIFY || scope == AgentKey.Scope.RESEND);
        if (!aboutItself && !scopes().contains(scope)) {
            throw Denial.Code.INSUFFICIENT_SCOPE.deny(Json.word(scope)).scopes(scope, scopes());
        }
    }

    Caller caller() {
        return new Caller(
                        RequestContext.of("agent_key:" + key.id(), RequestContext.Source.API_KEY, key.fingerprint())
                                .withRoles(ROLES),
                        key.id(),
                        null)
                .in(org);
    }
}
