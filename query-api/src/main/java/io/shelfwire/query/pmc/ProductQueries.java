package io.shelfwire.query.pmc;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Answer;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pmc.ListedProduct;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pmc.ProductRevision;
import io.shelfwire.core.pmc.PublishRun;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/")
public class ProductQueries {

    public record OnlineRevision(@JsonUnwrapped ProductRevision revision, boolean online) {}

    public record ServedProduct(
            Stored<Product> product, @Nullable Answer<OnlineRevision> onlineRevision) implements Revised {
        @Override
        public Revision revision() {
            return product.revision();
        }
    }

    private static final int CACHED_CHARACTERS = 32 << 20;

    /** A revision never changes, so its JSON cannot go stale. Which one is online is read on every call. */
    private final Cache<UUID, Answer<OnlineRevision>> revisions = Caffeine.newBuilder()
            .maximumWeight(CACHED_CHARACTERS)
            .<UUID, Answer<OnlineRevision>>weigher(
                    (id, revision) -> revision.json().length())
            .executor(Runnable::run)
            .build();

    private final Queries queries;

    ProductQueries(Queries queries) {
        this.queries = queries;
    }

    @GET
    @Path("/pmc/product/get")
    @Access(Permission.READ_PRODUCTS)
    @Operation(summary = "Get a product and its online revision, by its id or by variant and channel")
    public Uni<Envelope<ServedProduct>> get(
            @RestQuery("product_id") @Nullable UUID productId,
            @RestQuery("variant_id") @Nullable UUID variantId,
            @RestQuery("channel_guid") @Nullable UUID channelGuid) {
        UUID id = productId != null
                ? productId
                : Product.id(Refusal.required(variantId, "variant_id"), Refusal.required(channelGuid, "channel_guid"));
        return queries.current(reader -> reader.get(Product.KIND, id, productId != null ? "product_id" : "variant_id")
                .chain(product -> withOnlineRevision(reader, product)));
    }

    @GET
    @Path("/pmc/product/list")
    @Access(Permission.READ_PRODUCTS)
    @Operation(summary = "List products, by at most one exact filter")
    public Uni<Envelope<Page<Stored<ListedProduct>>>> list(@BeanParam ProductFilter filter, @BeanParam Paging paging) {
        Where where = filter.where();
        return queries.projected(reader -> reader.page(ListedProduct.VIEW, where, paging));
    }

    @GET
    @Path("/pmc/publish/run/get")
    @Access(Permission.READ_PRODUCTS)
    @Operation(summary = "Get a publish run's status and counts")
    public Uni<Envelope<Stored<PublishRun>>> run(@RestQuery("run_id") @NotNull UUID runId) {
        return queries.current(reader -> reader.get(PublishRun.KIND, runId, "run_id"));
    }

    private Uni<ServedProduct> withOnlineRevision(Reader reader, Stored<Product> product) {
        UUID online = product.state().onlineRevId();
        Answer<OnlineRevision> known = online == null ? null : revisions.getIfPresent(online);
        if (online == null || known != null) {
            return Uni.createFrom().item(new ServedProduct(product, known));
        }
        return reader.get(ProductRevision.KIND, online, "product_id")
                .map(revision -> Answer.of(new OnlineRevision(revision.state(), true)))
                .invoke(revision -> revisions.put(online, revision))
                .map(revision -> new ServedProduct(product, revision));
    }
}
