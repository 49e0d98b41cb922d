package io.shelfwire.query.pmc;

import static java.util.Objects.requireNonNullElse;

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
import io.shelfwire.core.store.Ids;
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
            Stored<Product> product, @Nullable OnlineRevision onlineRevision) implements Revised {
        @Override
        public Revision revision() {
            return product.revision();
        }
    }

    private static final int CACHED_CHARACTERS = 32 << 20;

    private record Version(UUID productId, long version) {}

    /** One version of a product never changes, so its JSON cannot go stale. The version is read on every call. */
    private final Cache<Version, Answer<ServedProduct>> served = Caffeine.newBuilder()
            .maximumWeight(CACHED_CHARACTERS)
            .<Version, Answer<ServedProduct>>weigher(
                    (version, answer) -> answer.json().length())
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
        String field = productId != null ? "product_id" : "variant_id";
        return queries.written(reader -> reader.version(Product.KIND, id, field).chain(version -> {
            Answer<ServedProduct> known = served.getIfPresent(new Version(id, version));
            return known != null ? Uni.createFrom().item(known) : read(reader, id, field);
        }));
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

    private Uni<Answer<ServedProduct>> read(Reader reader, UUID id, String field) {
        return reader.get(Product.KIND, id, field).chain(product -> reader.find(
                        ProductRevision.KIND, requireNonNullElse(product.state().onlineRevId(), Ids.UNKNOWN))
                .map(online -> online.map(revision -> new OnlineRevision(revision.state(), true)))
                .map(online -> Answer.of(new ServedProduct(product, online.orElse(null))))
                .invoke(answer -> served.put(new Version(id, product.version()), answer)));
    }
}
