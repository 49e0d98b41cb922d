package io.shelfwire.query.pmc;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.http.Answer;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pmc.ProductName;
import io.shelfwire.core.pmc.ProductPointer;
import io.shelfwire.core.pmc.ProductRevision;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.store.Wrapper;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Clock;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** One product at a time, from current state. */
@Path("/")
public class ProductQueries {

    public record ShownRevision(@JsonUnwrapped ProductRevision revision, boolean online) {}

    public record ServedProduct(
            Stored<Product> product, @Nullable ShownRevision onlineRevision) implements Wrapper {}

    /** A page holds no more, since each has a whole style and variant. */
    private static final int MAX_REVISIONS = 64;

    private static final long CACHED_BYTES = Runtime.getRuntime().maxMemory() / 16;

    /** The version is read on every call. */
    private final ServedProducts<ServedProduct> served = new ServedProducts<>(CACHED_BYTES);

    private final Queries queries;
    private final Clock clock;

    ProductQueries(Queries queries, Clock clock) {
        this.queries = queries;
        this.clock = clock;
    }

    @GET
    @Path("/pmc/product/get")
    @Access(Permission.READ_PRODUCTS)
    @Operation(summary = "Get a product and its online revision, by its id or by variant and channel")
    public Uni<Envelope<ServedProduct>> get(@BeanParam ProductName name) {
        UUID id = name.id();
        String field = name.field();
        return queries.written(reader -> reader.version(Product.KIND, id, field)
                .chain(version ->
                        served.find(id, version).map(Uni.createFrom()::item).orElseGet(() -> read(reader, id, field))));
    }

    @GET
    @Path("/pmc/product/revision/list")
    @Access(Permission.READ_PRODUCTS)
    @Operation(summary = "List a product's revisions, newest first")
    public Uni<Envelope<Page<ShownRevision>>> revisions(
            @BeanParam ProductName name,
            @RestQuery("online_state") @Nullable OnlineState state,
            @BeanParam Paging paging) {
        UUID id = name.id();
        return queries.current(
                reader -> reader.get(Product.KIND, id, name.field()).chain(product -> {
                    int online = requireNonNullElse(product.state().onlineRev(), 0);
                    Where where = Where.of("product_id = ?", id)
                            .andIfGiven(
                                    state == OnlineState.ONLINE ? "rev = ?" : "rev <> ?",
                                    state == null || state == OnlineState.BOTH ? null : online);
                    return reader.pageByRank(
                                    ProductRevision.KIND,
                                    where,
                                    "rev",
                                    ProductRevision::rev,
                                    Reader.Direction.DESCENDING,
                                    paging.within(Paging.DEFAULT_SIZE, MAX_REVISIONS))
                            .map(page -> page.map(revision -> new ShownRevision(
                                    revision.state(), revision.state().rev() == online)));
                }));
    }

    @GET
    @Path("/pmc/product/pointer/get")
    @Access(Permission.READ_PRODUCTS)
    @Operation(
            summary =
                    "Get a product's staged, preview or fallback pointer, or null, and whether it is within its window")
    public Uni<Envelope<ProductPointer.One>> pointer(
            @BeanParam ProductName name, @RestQuery("pointer_kind") @NotNull ProductPointer.Purpose kind) {
        UUID id = name.id();
        return queries.current(reader -> reader.version(Product.KIND, id, name.field())
                .chain(() -> reader.find(ProductPointer.KIND, ProductPointer.id(id, kind)))
                .map(found -> found.map(pointer -> ProductPointer.One.of(pointer, clock.instant()))
                        .orElse(ProductPointer.One.NONE)));
    }

    private Uni<Answer<ServedProduct>> read(Reader reader, UUID id, String field) {
        return reader.get(Product.KIND, id, field).chain(product -> reader.find(
                        ProductRevision.KIND, requireNonNullElse(product.state().onlineRevId(), Ids.UNKNOWN))
                .map(online -> online.map(revision -> new ShownRevision(revision.state(), true)))
                .map(online -> Answer.of(new ServedProduct(product, online.orElse(null))))
                .invoke(answer -> served.keep(id, product.version(), answer)));
    }
}
