package io.shelfwire.storefront;

import io.shelfwire.command.path.Row;
import jakarta.persistence.Entity;

/** The tables of hosted shops. */
public final class SfmTables {
    private SfmTables() {}

    @Entity(name = "sfm_account")
    public static class Accounts extends Row {}

    @Entity(name = "sfm_referral")
    public static class Referrals extends Row {}

    @Entity(name = "sfm_agent_key")
    public static class AgentKeys extends Row {}

    @Entity(name = "sfm_storefront")
    public static class Storefronts extends Row {}

    @Entity(name = "sfm_shop_item")
    public static class ShopItems extends Row {}

    @Entity(name = "sfm_shop_version")
    public static class ShopVersions extends Row {}

    @Entity(name = "sfm_shop_domain")
    public static class ShopDomains extends Row {}

    @Entity(name = "sfm_customer")
    public static class Customers extends Row {}

    @Entity(name = "sfm_order")
    public static class Orders extends Row {}

    @Entity(name = "sfm_form")
    public static class Forms extends Row {}
}
