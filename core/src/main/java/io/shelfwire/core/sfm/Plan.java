package io.shelfwire.core.sfm;

/** How much a storefront account may have. The operator sets it; nothing is billed. */
public enum Plan {
    /** No plan has been chosen: it can draft, but neither publish nor take orders. */
    NONE(Tier.FREE, 1, 2000),
    FREE(Tier.FREE, 1, 30),
    FREE_LEGACY(Tier.FREE, 3, 30),
    BASIC(Tier.BASIC, 3, 60),
    PRO(Tier.PRO, 15, 200),
    BUSINESS(Tier.BUSINESS, 50, 2000),
    BUSINESS_200(Tier.BUSINESS, 200, 2000),
    BUSINESS_500(Tier.BUSINESS, 500, 2000),
    BUSINESS_1000(Tier.BUSINESS, 1000, 2000),
    AGENCY_LEGACY(Tier.BUSINESS, 20, 2000),
    AGENCY(Tier.BUSINESS, 5000, 2000);

    /** All that an agent is told of a plan's name. */
    public enum Tier {
        FREE,
        BASIC,
        PRO,
        BUSINESS;

        public Tier next() {
            return this == FREE ? BASIC : this == BASIC ? PRO : BUSINESS;
        }
    }

    public final Tier tier;
    public final int storefronts;
    /** In each storefront. */
    public final int products;

    Plan(Tier tier, int storefronts, int products) {
        this.tier = tier;
        this.storefronts = storefronts;
        this.products = products;
    }

    public boolean publishable() {
        return this != NONE;
    }
}
