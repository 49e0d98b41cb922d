package io.shelfwire.core.ofm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.access.Caller;
import io.shelfwire.core.access.Role;
import io.shelfwire.core.access.RoleProfile;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Patch;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The roles given to someone, and for how long.
 *
 * @param grants role names, and finer grants of the form {@code area:action}
 */
public record Grant(
        @Nullable RoleProfile roleProfileId,
        @Min(1) @Nullable Integer roleVersion,
        @Size(max = 64) @Nullable List<String> grants,
        @Nullable Instant effectiveFrom,
        @Nullable Instant effectiveTo,
        @Size(max = 2000) @Nullable String notes) {

    public static final Grant NOTHING = new Grant(null, null, null, null, null, null);

    public boolean inEffect(Instant now) {
        return (effectiveFrom == null || !now.isBefore(effectiveFrom)) && !hasEnded(now);
    }

    public boolean hasEnded(Instant now) {
        return effectiveTo != null && !now.isBefore(effectiveTo);
    }

    public Set<Role> roles() {
        Set<Role> roles = EnumSet.noneOf(Role.class);
        if (roleProfileId != null) {
            roles.addAll(roleProfileId.roles());
        }
        for (String grant : requireNonNullElse(grants, List.<String>of())) {
            if (!grant.contains(":")) {
                roles.add(role(grant));
            }
        }
        return roles;
    }

    public boolean holds(String finerGrant) {
        return grants != null && grants.contains(finerGrant);
    }

    /** This grant, if it makes sense and the caller may give it. */
    public Grant givenBy(Caller caller) {
        if (effectiveFrom != null && effectiveTo != null && !effectiveFrom.isBefore(effectiveTo)) {
            throw Refusal.invalid("effective_to", "must be after effective_from");
        }
        if (roles().contains(Role.OWNER)) {
            throw Refusal.invalid("grants", "cannot make an owner");
        }
        requireHeldBy(caller, "grants");
        return this;
    }

    /** This grant with the fields that an update names. */
    public Grant patched(Grant given, Patch patch) {
        return new Grant(
                patch.apply("role_profile_id", given.roleProfileId, roleProfileId),
                patch.apply("role_version", given.roleVersion, roleVersion),
                patch.apply("grants", given.grants, grants),
                patch.apply("effective_from", given.effectiveFrom, effectiveFrom),
                patch.apply("effective_to", given.effectiveTo, effectiveTo),
                patch.apply("notes", given.notes, notes));
    }

    /** Only an owner is known to hold a finer grant. */
    public void requireHeldBy(Caller caller, String field) {
        boolean finer = grants != null && grants.stream().anyMatch(grant -> grant.contains(":"));
        caller.requireMayGrant(finer ? Set.of(Role.OWNER) : roles(), field);
    }

    private static Role role(String name) {
        try {
            return requireNonNull(Json.PUBLIC.convertValue(name, Role.class));
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("grants", "holds an unknown role");
        }
    }
}
