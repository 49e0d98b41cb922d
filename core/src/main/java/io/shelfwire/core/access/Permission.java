package io.shelfwire.core.access;

import static io.shelfwire.core.access.Role.FINANCE_AUDIT;
import static io.shelfwire.core.access.Role.ICS_ADJUST;
import static io.shelfwire.core.access.Role.ICS_COST_ADMIN;
import static io.shelfwire.core.access.Role.ICS_COUNT;
import static io.shelfwire.core.access.Role.ICS_OPERATOR;
import static io.shelfwire.core.access.Role.ICS_PLANNER;
import static io.shelfwire.core.access.Role.ICS_TRANSFER_APPROVE;
import static io.shelfwire.core.access.Role.ICS_VIEW;
import static io.shelfwire.core.access.Role.INTEGRATION_ADMIN;
import static io.shelfwire.core.access.Role.INTEGRATION_VIEW;
import static io.shelfwire.core.access.Role.OFM_CHANNEL_ADMIN;
import static io.shelfwire.core.access.Role.OFM_MEMBER_ADMIN;
import static io.shelfwire.core.access.Role.OFM_TEAM_ADMIN;
import static io.shelfwire.core.access.Role.OFM_VIEW;
import static io.shelfwire.core.access.Role.PCM_BUYER;
import static io.shelfwire.core.access.Role.PCM_PO_APPROVE;
import static io.shelfwire.core.access.Role.PCM_VIEW;
import static io.shelfwire.core.access.Role.PMC_PUBLISH;
import static io.shelfwire.core.access.Role.PMC_VIEW;
import static io.shelfwire.core.access.Role.PVM_APPROVE;
import static io.shelfwire.core.access.Role.PVM_EDIT;
import static io.shelfwire.core.access.Role.PVM_SUPPLIER_ADMIN;
import static io.shelfwire.core.access.Role.PVM_VIEW;
import static io.shelfwire.core.access.Role.SERVICE_ACCOUNT_ADMIN;
import static io.shelfwire.core.access.Role.SFM_ORDERS;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** The access matrix: who may call a route, and with which roles. Any one of the roles will do, and so will owning the org. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
public enum Permission {
    ANYONE(Audience.ANYONE),
    OPERATOR(Audience.OPERATOR),
    SIGNED_IN(Audience.USER),
    AUTHENTICATED(Audience.PRINCIPAL),
    MEMBER(Audience.MEMBER),
    READ_ORG(Audience.ASSOCIATE, OFM_VIEW, PVM_VIEW, PVM_EDIT, PVM_SUPPLIER_ADMIN, PMC_VIEW, PMC_PUBLISH),
    /** For owners. A service account that may not read the org at all is told that instead. */
    INSPECT_ORG(Audience.ORG),
    OWNER(Audience.ORG),
    PRIMARY_OWNER(Audience.ORG),
    MANAGE_SERVICE_ACCOUNTS(Audience.ORG, SERVICE_ACCOUNT_ADMIN),
    MANAGE_MEMBERS(Audience.ORG, OFM_MEMBER_ADMIN),
    MANAGE_TEAMS(Audience.ORG, OFM_TEAM_ADMIN),
    MANAGE_CHANNELS(Audience.ORG, OFM_CHANNEL_ADMIN),
    READ_CATALOG(
            Audience.ORG,
            PVM_VIEW,
            PVM_EDIT,
            PVM_SUPPLIER_ADMIN,
            PVM_APPROVE,
            ICS_VIEW,
            ICS_OPERATOR,
            ICS_PLANNER,
            ICS_ADJUST,
            ICS_COUNT,
            ICS_TRANSFER_APPROVE,
            ICS_COST_ADMIN),
    EDIT_CATALOG(Audience.ORG, PVM_EDIT),
    COMMENT_ON_CATALOG(Audience.ORG, PVM_VIEW, PVM_EDIT, PVM_SUPPLIER_ADMIN, PVM_APPROVE),
    EDIT_SUPPLIERS(Audience.ORG, PVM_SUPPLIER_ADMIN),
    READ_PRODUCTS(Audience.ORG, PMC_VIEW, PMC_PUBLISH, PVM_VIEW, PVM_EDIT),
    PUBLISH(Audience.ORG, PMC_PUBLISH, PVM_EDIT),
    READ_STOCK(
            Audience.FACILITY,
            ICS_VIEW,
            ICS_OPERATOR,
            ICS_PLANNER,
            ICS_ADJUST,
            ICS_COUNT,
            ICS_TRANSFER_APPROVE,
            ICS_COST_ADMIN,
            FINANCE_AUDIT),
    MOVE_STOCK(Audience.FACILITY, ICS_OPERATOR),
    ADJUST_STOCK(Audience.FACILITY, ICS_ADJUST, ICS_OPERATOR),
    COUNT_STOCK(Audience.FACILITY, ICS_COUNT),
    PLAN_STOCK(Audience.FACILITY, ICS_PLANNER, ICS_OPERATOR),
    SET_STOCK_POLICY(Audience.FACILITY, ICS_PLANNER),
    APPROVE_TRANSFERS(Audience.FACILITY, ICS_TRANSFER_APPROVE),
    CANCEL_TRANSFERS(Audience.FACILITY, ICS_TRANSFER_APPROVE, ICS_OPERATOR),
    COMMENT_ON_STOCK(Audience.FACILITY, ICS_OPERATOR, ICS_PLANNER, ICS_ADJUST),

    READ_PURCHASES(Audience.FACILITY, PCM_VIEW, PCM_BUYER, PCM_PO_APPROVE, FINANCE_AUDIT),
    BUY(Audience.FACILITY, PCM_BUYER),
    APPROVE_PURCHASES(Audience.FACILITY, PCM_PO_APPROVE),
    CANCEL_PURCHASES(Audience.FACILITY, PCM_BUYER, PCM_PO_APPROVE),
    READ_INTEGRATIONS(Audience.ORG, INTEGRATION_VIEW, INTEGRATION_ADMIN),
    MANAGE_INTEGRATIONS(Audience.ORG, INTEGRATION_ADMIN),

    HANDLE_ORDERS(Audience.ORG, SFM_ORDERS);

    public enum Audience {
        /** No credential. */
        ANYONE,
        /** The holder of the operator token. */
        OPERATOR,
        /** A person with a session, outside any org. */
        USER,
        /** A person or a service account, outside any org. */
        PRINCIPAL,
        /** A person who belongs to the org, whatever their roles. */
        MEMBER,
        /** Such a person, or a service account of the org that holds one of the roles. */
        ASSOCIATE,
        /** A member or service account of the org that holds one of the roles. */
        ORG,
        /** The same, assigned to the facility in {@code x-logical-guid}. Roles held at that facility count too. */
        FACILITY
    }

    private final Audience audience;
    private final List<Role> roles;

    Permission(Audience audience, Role... roles) {
        this.audience = audience;
        this.roles = List.of(roles);
    }

    public Audience audience() {
        return audience;
    }

    public List<Role> roles() {
        return roles;
    }

    public boolean allows(Collection<Role> held) {
        return held.contains(Role.OWNER) || !Collections.disjoint(held, roles);
    }

    /** Refuses a caller who holds none of the roles. */
    public void require(Collection<Role> held) {
        if (allows(held)) {
            return;
        }
        if (roles.isEmpty()) {
            throw new Refusal(Problem.NOT_OWNER, "Only an owner of the org may do this.");
        }
        throw new Refusal(Problem.FORBIDDEN_ROLE, "You hold none of the roles that may do this.").with("roles", roles);
    }
}
