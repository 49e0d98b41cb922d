package io.shelfwire.core.pvm;

import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.StatusMachine;
import java.util.Map;
import java.util.Set;

/** A supplier: a vendor or a manufacturer. Only a verified one can be named on a style. */
public interface Source extends Coded {

    enum Type {
        VENDOR,
        MANUFACTURER;

        public Kind<? extends Source> kind() {
            return this == VENDOR ? Vendor.KIND : Manufacturer.KIND;
        }
    }

    enum Status {
        UNVERIFIED,
        VERIFIED,
        SUSPENDED,
        ARCHIVED,
        DOOMED;

        public static final StatusMachine<Status> MACHINE = StatusMachine.of(Map.of(
                UNVERIFIED, Set.of(VERIFIED, SUSPENDED, ARCHIVED, DOOMED),
                VERIFIED, Set.of(UNVERIFIED, SUSPENDED, ARCHIVED, DOOMED),
                SUSPENDED, Set.of(UNVERIFIED, VERIFIED, ARCHIVED, DOOMED),
                ARCHIVED, Set.of(UNVERIFIED, VERIFIED, SUSPENDED, DOOMED)));
    }

    Status status();
}
