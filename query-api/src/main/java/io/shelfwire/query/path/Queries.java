package io.shelfwire.query.path;

import static java.util.Objects.requireNonNull;

import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.event.FeedLag;
import io.shelfwire.core.http.Answer;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Cursors;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.store.Gatherer;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Pools;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The one way in which a read route is answered. It holds no state, and its database role cannot write. */
@Singleton
public final class Queries {

    private final Pool pool;
    private final Pool searchPool;
    private final Gatherer gatherer;
    private final Vault vault;
    private final FeedLag lag;

    Queries(
            @ReactiveDataSource(Pools.READER) Pool pool,
            @ReactiveDataSource(Pools.SEARCH) Pool searchPool,
            Gatherer gatherer,
            Vault vault,
            FeedLag lag) {
        this.gatherer = gatherer;
        this.pool = pool;
        this.searchPool = searchPool;
        this.vault = vault;
        this.lag = lag;
    }

    /** Answers from current state, which is never stale. */
    public <T> Uni<Envelope<T>> current(Function<Reader, Uni<T>> query) {
        return written(reader -> query.apply(reader).map(Answer::of));
    }

    /** The same, for a route that has its answer as JSON already. */
    public <T> Uni<Envelope<T>> written(Function<Reader, Uni<Answer<T>>> query) {
        return answer(Call.current(), null, query);
    }

    /** A catalog record, or a 404 that names its id's field. */
    public <T extends Identified> Uni<Envelope<Stored<T>>> get(Kind<T> kind, UUID id) {
        return current(reader -> reader.get(kind, id, kind.idField()));
    }

    /** A page of the records that match a caller's filter. */
    public <T extends Identified> Uni<Envelope<Page<Stored<T>>>> page(Kind<T> kind, Where filter, Paging paging) {
        return current(reader -> reader.searching().page(kind, filter, paging));
    }

    /** A page of the facility's records that match, newest first. The response has them under their own name too. */
    public <T extends Identified, R> Uni<Envelope<R>> newestHere(
            Kind<T> kind, Where filter, Paging paging, BiFunction<List<Stored<T>>, Page<Stored<T>>, R> response) {
        return current(reader -> reader.searching()
                .pageNewestFirst(kind, reader.caller().here().and(filter), paging)
                .map(page -> response.apply(page.items(), page)));
    }

    /** Answers with something that needs no reading. */
    public <T> Uni<Envelope<T>> known(Function<Reader, T> answer) {
        return current(reader -> Uni.createFrom().item(answer.apply(reader)));
    }

    /** Answers from the read tables, once they hold the caller's earlier writes or it is clear that they lag. */
    public <T> Uni<Envelope<T>> projected(Function<Reader, Uni<T>> query) {
        Call call = Call.current();
        return lag.awaitOwn(call.caller())
                .chain(arrived ->
                        answer(call, !arrived, reader -> query.apply(reader).map(Answer::of)));
    }

    private <T> Uni<Envelope<T>> answer(Call call, @Nullable Boolean stale, Function<Reader, Uni<Answer<T>>> query) {
        Caller caller = call.caller();
        Cursors cursors = new Cursors(
                vault,
                caller.orgGuid(),
                call.path(),
                requireNonNull(call.service()).hasObjectCursors());
        return query.apply(new Reader(pool, searchPool, gatherer, caller, cursors, stale))
                .map(call::answer);
    }
}
