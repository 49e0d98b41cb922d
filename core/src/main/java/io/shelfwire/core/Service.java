package io.shelfwire.core;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Optional;

/** The services of the API, with the few habits in which their published behaviour differs. */
public enum Service {
    UAS,
    USM,
    OFM,
    PVM,
    PMC,
    ICS,
    PCM,
    IPM,
    RBS,
    /** The merchant's side of hosted shops. Its operator actions start with {@code storefront_}. */
    SFM;

    private static final String OPERATOR = "/operator/";

    private final String id = name().toLowerCase(Locale.ROOT);

    /** The service that owns a path such as {@code /pvm/style} or {@code /operator/uas_usercreate}. */
    public static Optional<Service> ofPath(String path) {
        boolean operators = path.startsWith(OPERATOR);
        int from = operators ? OPERATOR.length() : 1;
        for (Service service : values()) {
            String name = operators && service == SFM ? "storefront" : service.id;
            if (path.startsWith(name, from) && path.startsWith(operators ? "_" : "/", from + name.length())) {
                return Optional.of(service);
            }
        }
        return Optional.empty();
    }

    @JsonValue
    public String id() {
        return id;
    }

    /** Whether its records decide who may call. */
    public boolean governsAccess() {
        return this == UAS || this == USM || this == OFM;
    }

    /** Whether {@code next_token} is a JSON object rather than a string. */
    public boolean hasObjectCursors() {
        return this == OFM || this == PVM || this == PMC;
    }

    /** Whether revisions are integers from 1 rather than opaque strings. */
    public boolean hasNumberedRevisions() {
        return this == ICS || this == PCM;
    }
}
