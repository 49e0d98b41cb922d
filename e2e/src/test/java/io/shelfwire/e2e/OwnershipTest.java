package io.shelfwire.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Platform;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.Account;
import io.shelfwire.e2e.harness.EndToEnd;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An org, who owns it and who belongs to it. */
class OwnershipTest extends EndToEnd {

    private final Tenant tenant = newTenant();
    private final Api api = tenant.api();
    private final Api operator = PLATFORM.operator();

    @Test
    void anInvitationIsRejectedOrDoomedAndThenFoundsNothing() {
        String code = PLATFORM.newInvitation();
        JsonNode pending =
                operator.post("/operator/ofm_invitationget", "code", code).data();
        assertThat(operator.post("/operator/ofm_resolveinvitation", "code", code)
                        .data()
                        .path("invitation_guid"))
                .isEqualTo(pending.path("invitation_guid"));

        JsonNode rejected = change(operator, "/operator/ofm_invitationreject", pending, "code", code)
                .data();

        assertThat(each(operator.drain("/operator/ofm_invitationlist", "invitations", "status", "rejected"), "/code"))
                .contains(code);
        assertRefused(
                api.post(
                        "/ofm/org/create",
                        "orgcode",
                        unique(),
                        "invitation_code",
                        code,
                        "user_guid",
                        tenant.owner().userId()),
                409,
                "invitation-consumed");
        JsonNode doomed = change(operator, "/operator/ofm_invitationdoom", rejected, "code", code)
                .data();
        assertRefused(change(operator, "/operator/ofm_invitationreject", doomed, "code", code), 409, "invalid-state");
        assertRefused(operator.post("/operator/ofm_invitationget", "code", "x"), 400, "invalid-code");
    }

    @Test
    void anOwnerUpdatesAndParksTheOrgAndOnlyTheOperatorFreezesIt() {
        change(api, "/ofm/org/update", org(), "caption", "Shop", "timezone", "Europe/Paris")
                .data();
        JsonNode cleared =
                change(api, "/ofm/org/update", org(), "timezone", null).data();
        assertThat(cleared.has("timezone")).isFalse();
        assertThat(cleared.path("caption").asText()).isEqualTo("Shop");

        change(api, "/ofm/org/status/set", org(), "status", "parked").data();
        assertRefused(change(api, "/ofm/org/update", org(), "caption", "Shut"), 403, "org-write-blocked");
        assertRefused(change(api, "/ofm/org/status/set", org(), "status", "frozen"), 409, "invalid-fsm-transition");
        change(api, "/ofm/org/status/set", org(), "status", "verified").data();
        change(operator, "/operator/ofm_orgstatusset", org(), "status", "suspended")
                .data();
        assertRefused(change(api, "/ofm/org/status/set", org(), "status", "verified"), 409, "invalid-fsm-transition");
        change(operator, "/operator/ofm_orgstatusset", org(), "status", "frozen")
                .data();

        assertRefused(api.post("/ofm/org/get"), 403, "org-access-blocked");
        assertThat(each(api.drain("/ofm/org/list", "items", "status", "frozen"), "/orgcode"))
                .containsExactly(tenant.orgcode());
    }

    @Test
    void onlyThePrimaryOwnerChangesOwnersAndCannotLeaveWithoutASuccessor() {
        Platform.Person deputy = PLATFORM.newPerson();
        Api asDeputy = api.with("x-session-guid", deputy.session());
        JsonNode secondary = api.post(
                        "/ofm/owner/secondary/add", "org_guid", tenant.orgGuid(), "user_guid", deputy.userId())
                .data();
        assertRefused(
                change(asDeputy, "/ofm/owner/primary/set", org(), "user_guid", deputy.userId()), 403, "not-owner");
        JsonNode primary = find("owner", tenant.owner().userId());
        assertRefused(change(api, "/ofm/owner/state/set", primary, "state", "suspended"), 409, "invalid-state");
        assertRefused(change(api, "/ofm/owner/secondary/remove", primary), 409, "invalid-state");
        assertRefused(
                change(
                        operator,
                        "/operator/ofm_memberstateset_admin",
                        find("member", tenant.owner().userId()),
                        "state",
                        "doomed"),
                409,
                "invalid-state");

        JsonNode suspended = change(api, "/ofm/owner/state/set", secondary, "state", "suspended")
                .data();
        assertRefused(asDeputy.post("/ofm/owner/list"), 403, "not-owner");
        assertRefused(change(api, "/ofm/owner/primary/set", org(), "user_guid", deputy.userId()), 409, "invalid-state");
        change(operator, "/operator/ofm_ownerstateset_admin", suspended, "state", "active")
                .data();
        change(api, "/ofm/owner/primary/set", org(), "user_guid", deputy.userId())
                .data();
        change(
                        asDeputy,
                        "/ofm/owner/secondary/remove",
                        find("owner", tenant.owner().userId()))
                .data();

        assertRefused(api.post("/ofm/owner/list"), 403, "not-owner");
        change(
                        operator,
                        "/operator/ofm_ownerprimaryset_admin",
                        org(),
                        "user_guid",
                        tenant.owner().userId())
                .data();
        assertThat(find("owner", tenant.owner().userId()).path("primary_owner").asBoolean())
                .isTrue();
    }

    @Test
    void aHandOverThatRacesASuspensionLeavesOneActivePrimaryOwner() throws Exception {
        for (int round = 0; round < 4; round++) {
            String heir = join(tenant).userId();
            JsonNode org = org();
            JsonNode member = find("member", heir);

            List<Integer> statuses = atOnce(2, side -> (side == 0
                            ? change(operator, "/operator/ofm_ownerprimaryset_admin", org, "user_guid", heir)
                            : change(operator, "/operator/ofm_memberstateset_admin", member, "state", "suspended"))
                    .status());

            assertThat(statuses).containsExactlyInAnyOrder(200, 409);
            String primary = org().at("/owners/primary_owner_user_guid").asText();
            assertThat(find("member", primary).path("state").asText()).isEqualTo("active");
            assertThat(each(api.drain("/ofm/owner/list", "items"), "/primary_owner"))
                    .containsOnlyOnce("true");
        }
    }

    @Test
    void aSuspendedMemberIsAStrangerAndAnAdminRestoresOnlyWhatTheyCouldGrant() {
        Platform.Person clerk = join(tenant, "grants", List.of("ics_view"));
        Api asClerk = api.with("x-session-guid", clerk.session());
        Api admin = tenant.newServiceAccount("ofm_member_admin");
        assertThat(each(asClerk.drain("/ofm/member/names", "names"), "/user_guid"))
                .containsExactlyInAnyOrder(clerk.userId(), tenant.owner().userId());

        JsonNode suspended = change(
                        admin, "/ofm/member/state/set", find("member", clerk.userId()), "state", "suspended")
                .data();

        assertRefused(asClerk.post("/ofm/org/get"), 404, "not-found");
        assertThat(asClerk.drain("/ofm/org/list", "items")).isEmpty();
        assertRefused(change(admin, "/ofm/member/state/set", suspended, "state", "active"), 403, "forbidden-role");
        assertRefused(
                change(
                        admin,
                        "/ofm/member/state/set",
                        find("member", tenant.owner().userId()),
                        "state",
                        "suspended"),
                403,
                "not-owner");
        JsonNode doomed = change(operator, "/operator/ofm_memberstateset_admin", suspended, "state", "doomed")
                .data();
        assertRefused(change(api, "/ofm/member/state/set", doomed, "state", "active"), 409, "invalid-state");
    }

    @Test
    void aRevokedInviteCannotBeAccepted() {
        Platform.Person invitee = PLATFORM.newPerson();
        JsonNode invite = api.post("/ofm/member/invite/create", "invitee_user_guid", invitee.userId())
                .data();

        api.post("/ofm/member/invite/revoke", "code", invite.path("code"), "expected_revision", invite.path("revision"))
                .data();

        assertRefused(
                invitee.api().post("/ofm/member/invite/accept", "code", invite.path("code")),
                409,
                "invitation-consumed");
        assertThat(each(api.drain("/ofm/member/invite/list", "invites", "status", "doomed"), "/code"))
                .containsExactly("");
    }

    @Test
    void anAssignmentIsDetachedAndMadeAgain() {
        Platform.Person clerk = join(tenant);
        Api asClerk = api.with("x-session-guid", clerk.session());
        ObjectNode posting = Fields.of("user_guid", clerk.userId(), "logical_guid", tenant.facility());
        JsonNode assignment = api.post("/ofm/member/assign-logical", posting).data();
        Tenant.newFacility(api, "OTHER");
        assertThat(each(asClerk.drain("/ofm/member/facilities", "facilities"), "/code"))
                .containsExactly("MAIN");
        assertThat(api.drain("/ofm/member/facilities", "facilities")).hasSize(2);

        assertRefused(api.post("/ofm/member/detach-logical", posting), 428, "expected-revision-required");
        change(api, "/ofm/member/detach-logical", assignment).data();

        assertThat(asClerk.drain("/ofm/member/assignments", "assignments")).isEmpty();
        assertRefused(asClerk.post("/ofm/zone/list", "logical_guid", tenant.facility()), 403, "forbidden-facility");
        api.post("/ofm/member/assign-logical", posting.put("effective_from", "2999-01-01T00:00:00Z"))
                .data();
        assertThat(asClerk.drain("/ofm/member/assignments", "assignments")).hasSize(1);
        assertThat(asClerk.drain("/ofm/member/facilities", "facilities")).isEmpty();

        Api program = tenant.newServiceAccount("ics_view");
        JsonNode account = program.post("/usm/api_key/validate").data().path("service_account_guid");
        change(
                        api,
                        "/ofm/service-account/detach-logical",
                        api.drain("/ofm/service-account/assignments", "assignments", "service_account_guid", account)
                                .get(0))
                .data();
        assertRefused(program.post("/ics/stock/list"), 403, "forbidden-facility");
    }

    @Test
    void aPrimaryOwnersUserCannotBeDoomed() {
        assertRefused(
                new Account(PLATFORM, tenant.owner()).act("userstatusset", "status", "doomed"), 409, "invalid-state");
    }

    @Test
    void aMembershipThatHasRunOutOpensNothingUntilItIsRenewed() {
        Platform.Person contractor = join(tenant, "effective_to", "2020-01-01T00:00:00Z");
        Api asContractor = api.with("x-session-guid", contractor.session());
        assertRefused(asContractor.post("/ofm/member/names"), 403, "forbidden-role");

        JsonNode invite = api.post("/ofm/member/invite/create", "invitee_user_guid", contractor.userId())
                .data();
        contractor
                .api()
                .post("/ofm/member/invite/accept", "code", invite.path("code"))
                .data();

        assertThat(asContractor.drain("/ofm/member/names", "names")).hasSize(2);
    }

    @Test
    void neitherAnUpdateNorARestorationWidensAnAssignment() {
        String clerk = join(tenant).userId();
        JsonNode assignment = api.post(
                        "/ofm/member/assign-logical",
                        "user_guid",
                        clerk,
                        "logical_guid",
                        tenant.facility(),
                        "state",
                        "suspended",
                        "grants",
                        List.of("ics_adjust"))
                .data();
        JsonNode noted = change(api, "/ofm/member/assign-logical", assignment, "notes", "Away")
                .data();
        JsonNode suspended = change(api, "/ofm/member/state/set", find("member", clerk), "state", "suspended")
                .data();

        assertThat(List.of(noted.path("state"), noted.path("grants")))
                .containsExactly(assignment.path("state"), assignment.path("grants"));
        assertRefused(
                change(
                        tenant.newServiceAccount("ofm_member_admin"),
                        "/ofm/member/state/set",
                        suspended,
                        "state",
                        "active"),
                403,
                "forbidden-role");
    }

    private JsonNode org() {
        return api.post("/ofm/org/get").data();
    }

    private JsonNode find(String kind, String user) {
        return api.drain("/ofm/" + kind + "/list", "items").stream()
                .filter(one -> one.path("user_guid").asText().equals(user))
                .findFirst()
                .orElseThrow();
    }
}
