package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import io.shelfwire.core.store.Where;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.util.Currency;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A tenant. */
@Withers
public record Org(
        UUID orgGuid,
        String orgcode,
        Status status,
        @Nullable String caption,
        Currency orgCurrency,
        @Nullable String timezone,
        @Nullable FiscalCalendar fiscalCalendar,
        @Nullable Object searchPlane,
        @Nullable String statusReasonCode,
        Owners owners,
        UUID costCentreGuid,
        MasterCostCentre costCentre)
        implements Identified, OrgBuilder.With {

    public static final Kind<Org> KIND = Kind.of(
            Service.OFM,
            "org",
            Org.class,
            Change.Created.class,
            Change.Updated.class,
            PrimaryOwnerChanged.class,
            Change.StatusChanged.class);

    public enum Status {
        UNVERIFIED,
        VERIFIED,
        PARKED,
        SUSPENDED,
        FROZEN,
        DOOMED;

        public static final StatusMachine<Status> MACHINE = StatusMachine.of(Map.of(
                UNVERIFIED, Set.of(VERIFIED, FROZEN, DOOMED),
                VERIFIED, Set.of(PARKED, SUSPENDED, FROZEN),
                PARKED, Set.of(VERIFIED, FROZEN, DOOMED),
                SUSPENDED, Set.of(VERIFIED, FROZEN, DOOMED),
                FROZEN, Set.of(DOOMED)));
    }

    public record PrimaryOwnerChanged() implements Change {}

    public record Owners(UUID createOwnerUserGuid, UUID primaryOwnerUserGuid) {}

    public record MasterCostCentre(UUID ccGuid, String cccode) {}

    public record FiscalCalendar(
            @NotBlank @Size(max = 64) String code,
            @Min(1) @Max(12) @Nullable Integer startMonth,
            @Min(1) @Max(31) @Nullable Integer startDay,

            @Pattern(regexp = "mon|tue|wed|thu|fri|sat|sun") @Nullable String weekStart) {}

    @Override
    public UUID id() {
        return orgGuid;
    }

    /** The orgs that are not doomed and have this primary owner. */
    public static Where ledBy(UUID user) {
        return Where.of("id in (select org_guid from ofm_member where user_guid = ?) and status <> 'doomed'", user)
                .and("state->'owners'->>'primary_owner_user_guid' = ?", user.toString());
    }

    public void requireAccessible() {
        if (status == Status.FROZEN || status == Status.DOOMED) {
            throw new Refusal(Problem.ORG_ACCESS_BLOCKED, "The org is " + Json.word(status) + ".");
        }
    }

    public void requireWritable() {
        requireAccessible();
        if (status != Status.VERIFIED) {
            throw new Refusal(
                    Problem.ORG_WRITE_BLOCKED, "The org is " + Json.word(status) + ", so it can only be read.");
        }
    }

    public void requirePrimaryOwner(UUID principal) {
        if (!owners.primaryOwnerUserGuid().equals(principal)) {
            throw new Refusal(Problem.NOT_OWNER, "Only the primary owner may do this.");
        }
    }
}
