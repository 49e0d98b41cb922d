package io.shelfwire.core.pcm;

import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.pvm.Vendor;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A vendor of the catalog. A request may give its code or its id, and a record has both. */
public record VendorRef(
        @Nullable UUID vendorId,
        @Nullable String vendorCode,
        @Nullable String caption) {

    public static VendorRef of(Vendor vendor) {
        return new VendorRef(vendor.id(), vendor.code(), vendor.caption());
    }

    /** The vendor that the reference at this path names. */
    public Uni<Vendor> find(Lookup org, String path) {
        if (vendorId == null) {
            Refusal.required(vendorCode, path + ".vendor_code");
        }
        Where named = Where.ANY
                .andIfGiven("id = ?", vendorId)
                .andIfGiven("code = ?", vendorCode == null ? null : Code.canonical(vendorCode));
        return org.get(Vendor.KIND, named, path + (vendorCode == null ? ".vendor_id" : ".vendor_code"))
                .map(Stored::state);
    }
}
