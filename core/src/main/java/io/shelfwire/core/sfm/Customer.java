package io.shelfwire.core.sfm;

import io.shelfwire.core.Service;
import io.shelfwire.core.Withers;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.json.Internal;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A shopper's login at one shop.
 *
 * @param logouts a cookie holds only while it has this number
 */
@Withers
public record Customer(
        UUID customerId,
        UUID storefrontId,
        int logouts,
        @Internal Login login) implements Identified, CustomerBuilder.With {
    public static final Kind<Customer> KIND = Kind.of(
            Service.SFM, "customer", Customer.class, Change.Created.class, Change.Updated.class, LoggedOut.class);

    public record Login(
            String email,
            String passcodeHash,
            String name,
            @Nullable String phone,
            @Nullable String address) {}

    public record LoggedOut() implements Change {}

    @Override
    public UUID id() {
        return customerId;
    }
}
