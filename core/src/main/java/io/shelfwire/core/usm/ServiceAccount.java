package io.shelfwire.core.usm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.access.Role;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A program's identity in one org. */
@Withers
public record ServiceAccount(
        UUID serviceAccountGuid, UUID orgGuid, @Nullable String caption, List<Role> roles, Validity status)
        implements Identified, ServiceAccountBuilder.With {

    public static final Kind<ServiceAccount> KIND = Kind.of(
            Service.USM, "service-account", ServiceAccount.class, Change.Created.class, Change.StatusChanged.class);

    @Override
    public UUID id() {
        return serviceAccountGuid;
    }
}
