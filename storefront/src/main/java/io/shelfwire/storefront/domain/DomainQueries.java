package io.shelfwire.storefront.domain;

import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.ShopDomain;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.catalog.Draft;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;

@Path("/")
public class DomainQueries {
    public record ListDomains(UUID storefrontId) {}

    public record ShopDomains(List<ShownDomain> items) {}

    private final Queries queries;
    private final Addresses addresses;
    private final Vault vault;

    DomainQueries(Queries queries, Addresses addresses, Vault vault) {
        this.queries = queries;
        this.addresses = addresses;
        this.vault = vault;
    }

    @POST
    @Path("/sfm/domain/list")
    @Access(Permission.OWNER)
    @Operation(summary = "List a storefront's domains")
    public Uni<Envelope<ShopDomains>> list(ListDomains request) {
        return queries.current(reader -> reader.get(Storefront.KIND, request.storefrontId(), "storefront_id")
                .chain(storefront -> reader.all(
                                ShopDomain.KIND, Draft.itemsOf(storefront.id()).and(Where.LIVING))
                        .map(all -> new ShopDomains(all.stream()
                                .map(domain -> ShownDomain.of(domain, storefront.state(), addresses, vault))
                                .toList()))));
    }
}
