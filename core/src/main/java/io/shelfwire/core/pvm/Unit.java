package io.shelfwire.core.pvm;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;

/** A unit of measure. */
public enum Unit {
    @JsonAlias("each")
    EA,
    PACK,
    CASE,
    PALLET,
    G,
    KG,
    OZ,
    LB,
    MM,
    CM,
    M,
    IN,
    FT,
    YD,
    ML,
    @JsonProperty("L")
    LITRE,
    FL_OZ,
    GAL,
    SQ_M,
    SQ_FT,
    CT,
    SERVICE_UNIT,
    HOUR;

    public boolean measuresService() {
        return this == SERVICE_UNIT || this == HOUR;
    }
}
