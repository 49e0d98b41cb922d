package io.shelfwire.query.pmc;

import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.DatabaseFailure;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Answer;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Lists and searches of products, from the read table. */
@Path("/")
public class ProductListQueries {

    /** A regular expression may hold a connection until its time limit, so they cannot have them all. */
    private static final int MAX_REGEX_SEARCHES = 2;

    private final Semaphore regexSearches = new Semaphore(MAX_REGEX_SEARCHES);
    private final Queries queries;

    ProductListQueries(Queries queries) {
        this.queries = queries;
    }

    @GET
    @Path("/pmc/product/list")
    @Access(Permission.READ_PRODUCTS)
    @Operation(summary = "List products, by at most one exact filter")
    public Uni<Envelope<Page<Answer<Stored<Product>>>>> list(
            @BeanParam ProductFilter filter, @BeanParam Paging paging) {
        Where where = filter.where(Call.current().caller().orgGuid());
        return queries.projected(reader -> switch (filter.search()) {
            case IN_ORDER -> new ProductPages(reader, paging).filtered(where);
            case BY_KEY -> new ProductPages(reader, paging).keyed(where);
            case PLANNED -> new ProductPages(reader.searching(), paging).filtered(where);
        });
    }

    @GET
    @Path("/pmc/product/search")
    @Access(Permission.READ_PRODUCTS)
    @Operation(
            summary =
                    "Find products by part of a SKU, code, barcode, identifier, alias or caption; a regex takes pmc_publish")
    public Uni<Envelope<Page<Answer<Stored<Product>>>>> search(
            @BeanParam ProductSearch search, @BeanParam Paging paging) {
        Caller caller = Call.current().caller();
        if (search.mode() != ProductSearch.Mode.REGEX) {
            return matches(search, paging);
        }
        Permission.PUBLISH.require(caller.context().roles());
        Uni<Envelope<Page<Answer<Stored<Product>>>>> found = matches(search, paging);
        if (!regexSearches.tryAcquire()) {
            Call.current().respondWith("Retry-After", 1);
            throw new Refusal(Problem.THROTTLED, "Too many regular expressions are being matched.");
        }
        // A client that hangs up does not stop the statement, so it does not free its place either.
        return Uni.createFrom().emitter(result -> found.eventually(() -> regexSearches.release())
                .subscribe()
                .with(result::complete, failure -> result.fail(blameRegex(failure))));
    }

    private Uni<Envelope<Page<Answer<Stored<Product>>>>> matches(ProductSearch search, Paging paging) {
        Where pattern = search.pattern();
        Where filter = search.filter(Call.current().caller().orgGuid());
        return queries.projected(reader -> new ProductPages(reader.searching(), paging).matching(pattern, filter));
    }

    private static Throwable blameRegex(Throwable failure) {
        return DatabaseFailure.in(failure)
                .filter(database -> database.timedOut() || database.badRegularExpression())
                .<Throwable>map(database -> Refusal.invalid(
                        "q",
                        database.timedOut()
                                ? "took too long to match"
                                : "is not a regular expression, or too complex a one"))
                .orElse(failure);
    }
}
