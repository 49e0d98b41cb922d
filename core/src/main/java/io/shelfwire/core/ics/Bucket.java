package io.shelfwire.core.ics;

/** A state that stock can be in. All but the last are parts of on-hand, and no unit is in two. */
public enum Bucket {
    AVAILABLE,
    RESERVED,
    ALLOCATED,
    COMMITTED,
    QUARANTINE,
    DAMAGED,
    /** On its way to the facility. */
    IN_TRANSIT;

    /** The buckets that a person can move stock between. */
    public enum Condition {
        AVAILABLE,
        QUARANTINE,
        DAMAGED;

        public Bucket bucket() {
            return Bucket.valueOf(name());
        }
    }

    /** Whether it is a promise about sound stock, rather than a condition that particular units are in. */
    public boolean isHold() {
        return this == RESERVED || this == ALLOCATED || this == COMMITTED;
    }
}
