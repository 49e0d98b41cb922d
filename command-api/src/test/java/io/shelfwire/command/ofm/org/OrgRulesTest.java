package io.shelfwire.command.ofm.org;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shelfwire.core.ofm.Invitation;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.store.Ids;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class OrgRulesTest {

    private static final Instant NOW = Instant.parse("2026-02-01T09:00:00Z");

    private final UUID founder = Ids.next();

    @Test
    void anInvitationLastsThirtyDays() {
        Invitation invitation = OrgRules.invite(new InvitationRoutes.CreateInvitation(null, null, null, null), NOW)
                .state();
        Org org = OrgRules.found(request(founder, "Europe/London"), founder);
        Instant expiry = NOW.plus(Duration.ofDays(30));

        assertThat(OrgRules.redeem(invitation, org, expiry.minusMillis(1))
                        .state()
                        .usedBy()
                        .userGuid())
                .isEqualTo(founder);
        assertThatThrownBy(() -> OrgRules.redeem(invitation, org, expiry)).hasMessage("invitation_code has expired.");
    }

    @Test
    void anOrgIsFoundedForOneselfInARealTimeZone() {
        assertThatThrownBy(() -> OrgRules.found(request(Ids.next(), null), founder))
                .hasMessageStartingWith("user_guid");
        assertThatThrownBy(() -> OrgRules.found(request(founder, "Mars/Olympus"), founder))
                .hasMessageStartingWith("timezone");
    }

    private static OrgRoutes.CreateOrg request(UUID user, String timezone) {
        return new OrgRoutes.CreateOrg("SHOP", "code", user, null, null, timezone, null);
    }
}
