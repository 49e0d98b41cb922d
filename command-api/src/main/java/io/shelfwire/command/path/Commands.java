package io.shelfwire.command.path;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.error.DatabaseFailure;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Trace;
import io.shelfwire.core.http.Answer;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.store.Ids;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The one command path. It runs a route's work in a transaction, and commits the new state, the events and the answer
 * under its idempotency key together, or none of them. Once a caller has an answer, all three are on disk.
 *
 * <p>The work runs on an event loop. It may be run again if it loses a race, so it must have no effect except
 * through its {@link Transaction}.
 */
@Singleton
public final class Commands {

    /** A lost race is for a row that then exists, so a command can lose no more often than it has rows to insert. */
    private static final int MAX_RERUNS = 24;

    private record Order(Caller caller, Cause cause, String requestId, String traceId, Optional<IdempotencyKey> key) {
        static Order outsideAnyCall(Caller caller, Cause cause) {
            String id = Ids.next().toString();
            return new Order(caller, cause, id, Trace.id(null, id), Optional.empty());
        }
    }

    private final Committer committer;
    private final Groups groups;
    private final Rows rows;
    private final Idempotency idempotency;
    private final Vault vault;
    private final Clock clock;
    private final Vertx vertx;
    private final Counter reruns;

    Commands(
            Committer committer,
            Groups groups,
            Rows rows,
            Idempotency idempotency,
            Vault vault,
            Clock clock,
            Vertx vertx,
            MeterRegistry metrics) {
        this.committer = committer;
        this.groups = groups;
        this.rows = rows;
        this.idempotency = idempotency;
        this.vault = vault;
        this.clock = clock;
        this.vertx = vertx;
        this.reruns = metrics.counter("shelfwire.commands.rerun");
    }

    /** Runs the work for the current call's caller. */
    public <T> Uni<Envelope<T>> run(Function<Transaction, Uni<T>> work) {
        return answer(order -> commit(order, work, Function.identity()).map(Decided::answer));
    }

    /**
     * The same for a command that comes often, which is committed together with others like it if there are any. Its work is short,
     * stays in the caller's org, and does not look at the {@link Call}. It gains most if it reads by id.
     */
    public <T> Uni<Envelope<T>> runGrouped(Function<Transaction, Uni<T>> work) {
        Groups.Lane lane = new Groups.Lane(
                Call.current().caller().requiredOrg().id(),
                requireNonNull(Call.current().service()));
        return answer(order -> groups.commit(lane, link -> decide(link, order, work, Function.<T>identity()))
                .chain(grouped ->
                        grouped.map(Uni.createFrom()::item).orElseGet(() -> commit(order, work, Function.identity())))
                .map(Decided::answer));
    }

    /** Runs work that needs to read nothing. */
    public <T> Uni<Envelope<T>> decide(Function<Transaction, T> work) {
        return run(tx -> Uni.createFrom().item(work.apply(tx)));
    }

    /**
     * Runs work whose real answer is known only some time after the commit. A repeat that comes before then gets the
     * interim answer, and so does the caller if the following fails, since the command itself has succeeded.
     */
    public <R, T> Uni<Envelope<T>> runAndFollow(
            Function<Transaction, Uni<R>> work, Function<R, T> interim, Function<R, Uni<T>> follow) {
        return answer(order -> commit(order, work, interim).chain(done -> follow.apply(done.result())
                .map(Answer::of)
                .call(answer -> order.key().isPresent()
                        ? idempotency.amend(order.key().get(), answer)
                        : Uni.createFrom().voidItem())
                .onFailure()
                .recoverWithItem(done.answer())));
    }

    /**
     * Runs an errand within the current call.
     *
     * @param kept what a repeat gets, given what the first gets
     */
    public <T> Uni<T> run(Errand errand, Class<T> type, Function<Transaction, Uni<T>> work, UnaryOperator<T> kept) {
        Call call = Call.current();
        Optional<IdempotencyKey> key = IdempotencyKey.of(errand, vault);
        Order order =
                new Order(errand.caller(), new Cause(errand.reason(), null, null), call.id(), call.traceId(), key);
        Function<RuntimeException, Uni<T>> recall = failure -> key.isPresent()
                ? idempotency.<T>recall(key.get(), failure).map(first -> Json.load(first.json(), type))
                : Uni.createFrom().failure(failure);
        // A used key is looked for first. Work that is rolled back would still show, by its time, whether a guess was
        // right.
        RuntimeException unused = new NoSuchElementException();
        return uncancellable(
                recall.apply(unused).onFailure(unused::equals).recoverWithUni(() -> commit(order, work, kept)
                        .map(Decided::result)
                        .onFailure(RuntimeException.class)
                        .recoverWithUni(recall::apply)));
    }

    /** The same for one that has nothing to answer. */
    public Uni<?> run(Errand errand, Function<Transaction, Uni<?>> work) {
        return run(errand, Boolean.class, tx -> work.apply(tx).replaceWith(true), UnaryOperator.identity());
    }

    /** Runs one of the platform's own jobs in an org, whatever the org's status. */
    public <T> Uni<T> runAsSystem(UUID orgGuid, String job, String reason, Function<Transaction, Uni<T>> work) {
        return runAsSystem(job, reason, tx -> tx.enter(orgGuid).chain(() -> work.apply(tx)));
    }

    /** The same outside any org. */
    public <T> Uni<T> runAsSystem(String job, String reason, Function<Transaction, Uni<T>> work) {
        Order order = Order.outsideAnyCall(Caller.system(job), new Cause(reason, null, null));
        return commitUnanswered(order, work);
    }

    /** Runs work for a caller whose call has ended, from any thread. */
    public <T> Uni<T> runInBackground(Caller caller, Cause cause, Function<Transaction, Uni<T>> work) {
        Order order = Order.outsideAnyCall(caller, cause);
        return Uni.createFrom().completionStage(() -> OwnContext.run(vertx, () -> commitUnanswered(order, work)));
    }

    private <T> Uni<Envelope<T>> answer(Function<Order, Uni<Answer<T>>> command) {
        Call call = Call.current();
        Cause cause = call.bind(Cause.class);
        Optional<IdempotencyKey> key = IdempotencyKey.of(call, call.caller(), cause, vault);
        Uni<Answer<T>> answer = command.apply(new Order(call.caller(), cause, call.id(), call.traceId(), key))
                .onFailure(Refusal.class)
                .recoverWithUni(refusal -> key.isPresent()
                        ? idempotency.recall(key.get(), refusal)
                        : Uni.createFrom().failure(refusal))
                .onFailure()
                .call(failure -> announceConflict(call, cause, failure));
        return uncancellable(answer).map(call::answer);
    }

    /** In a transaction of its own, and at best: the caller gets the refusal whatever becomes of this. */
    private Uni<?> announceConflict(Call call, Cause cause, Throwable failure) {
        Order order = new Order(call.caller(), cause, call.id(), call.traceId(), Optional.empty());
        return Conflicts.announcement(failure, call.path())
                .map(work -> commit(order, work, Function.identity())
                        .replaceWithVoid()
                        .onFailure()
                        .recoverWithNull())
                .orElseGet(Uni.createFrom()::voidItem);
    }

    private <T> Uni<T> commitUnanswered(Order order, Function<Transaction, Uni<T>> work) {
        return commit(order, work, result -> true).map(Decided::result);
    }

    private <R, T> Uni<Decided<R, T>> commit(Order order, Function<Transaction, Uni<R>> work, Function<R, T> response) {
        return Uni.createFrom()
                .deferred(() -> committer.commit(sql ->
                        decide(new Link.Alone(sql), order, work, response).map(List::of)))
                .map(only -> only.get(0))
                .onFailure(Commands::lostRace)
                .invoke(() -> reruns.increment())
                .onFailure(Commands::lostRace)
                .retry()
                .atMost(MAX_RERUNS)
                .onFailure()
                .transform(Commands::asRefusalIfDuplicate);
    }

    private <R, T> Uni<Decided<R, T>> decide(
            Link link, Order order, Function<Transaction, Uni<R>> work, Function<R, T> response) {
        Transaction tx = new Transaction(
                link, rows, order.caller(), order.cause(), new Events(order.requestId(), order.traceId()), clock);
        return work.apply(tx).map(result -> new Decided<>(tx, order.key(), result, Answer.of(response.apply(result))));
    }

    /** A client that disconnects would otherwise cancel the transaction between two of its statements. */
    private static <T> Uni<T> uncancellable(Uni<T> command) {
        return Uni.createFrom().emitter(result -> command.subscribe().with(result::complete, result::fail));
    }

    private static boolean lostRace(Throwable failure) {
        return DatabaseFailure.in(failure).filter(DatabaseFailure::lostRace).isPresent();
    }

    private static Throwable asRefusalIfDuplicate(Throwable failure) {
        return DatabaseFailure.in(failure)
                .<Throwable>flatMap(DatabaseFailure::duplicate)
                .orElse(failure);
    }
}
