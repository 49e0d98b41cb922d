package io.shelfwire.core.ofm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import jakarta.validation.constraints.NotBlank;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A building. */
@Withers
public record PhysicalFacility(
        UUID physicalGuid,
        String code,
        @Nullable String caption,
        Lifecycle status,
        Address address,
        String phone,
        @Nullable String fax,
        @Nullable String email,
        @Nullable String primaryContact)
        implements Identified, PhysicalFacilityBuilder.With {

    public static final Kind<PhysicalFacility> KIND = Kind.of(
            Service.OFM,
            "physical-facility",
            PhysicalFacility.class,
            Change.Created.class,
            Change.Updated.class,
            Change.StatusChanged.class);

    public record Address(
            @NotBlank String street,
            @NotBlank String city,
            @NotBlank String region,
            @NotBlank String country,
            @Nullable String postalCode) {}

    @Override
    public UUID id() {
        return physicalGuid;
    }
}
