package io.shelfwire.core.access;

import com.fasterxml.jackson.annotation.JsonAlias;

/** What a member or service account may be granted. An owner may do everything. */
public enum Role {
    OWNER,
    SERVICE_ACCOUNT_ADMIN,
    OFM_VIEW,
    OFM_MEMBER_ADMIN,
    OFM_TEAM_ADMIN,
    OFM_CHANNEL_ADMIN,
    @JsonAlias({"pvv", "viewer"})
    PVM_VIEW,
    @JsonAlias({"pma", "admin"})
    PVM_EDIT,
    @JsonAlias("vca")
    PVM_SUPPLIER_ADMIN,
    PVM_APPROVE,
    PMC_VIEW,
    PMC_PUBLISH,
    ICS_VIEW,
    ICS_OPERATOR,
    ICS_PLANNER,
    ICS_ADJUST,
    ICS_COUNT,
    ICS_TRANSFER_APPROVE,
    ICS_COST_ADMIN,
    PCM_VIEW,
    PCM_BUYER,
    PCM_PO_APPROVE,
    COST_VIEW,
    FINANCE_AUDIT,
    INTEGRATION_VIEW,
    INTEGRATION_ADMIN,
    SFM_ORDERS
}
