package io.shelfwire.command.ofm;

import io.shelfwire.command.path.Row;
import jakarta.persistence.Entity;

/** The tables of OFM. */
public final class OfmTables {

    private OfmTables() {}

    @Entity(name = "ofm_invitation")
    public static class Invitations extends Row {}

    @Entity(name = "ofm_org")
    public static class Orgs extends Row {}

    @Entity(name = "ofm_cost_centre")
    public static class CostCentres extends Row {}

    @Entity(name = "ofm_owner")
    public static class Owners extends Row {}

    @Entity(name = "ofm_member")
    public static class Members extends Row {}

    @Entity(name = "ofm_member_invite")
    public static class MemberInvites extends Row {}

    @Entity(name = "ofm_assignment")
    public static class Assignments extends Row {}

    @Entity(name = "ofm_physical_facility")
    public static class PhysicalFacilities extends Row {}

    @Entity(name = "ofm_legal_facility")
    public static class LegalFacilities extends Row {}

    @Entity(name = "ofm_logical_facility")
    public static class LogicalFacilities extends Row {}

    @Entity(name = "ofm_zone")
    public static class Zones extends Row {}

    @Entity(name = "ofm_sales_channel")
    public static class SalesChannels extends Row {}

    @Entity(name = "ofm_team")
    public static class Teams extends Row {}

    @Entity(name = "ofm_team_member")
    public static class TeamMembers extends Row {}
}
