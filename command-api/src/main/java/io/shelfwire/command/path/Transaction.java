package io.shelfwire.command.path;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.core.access.Caller;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.SourceRef;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at one command, in one org. A route reads and locks records through it, and hands it each decision.
 * Nothing is written until the route is done or calls {@link #flush}, so it does not read its own decisions back.
 *
 * <p>Lock a record before deciding on it, and {@link #share} the records that a decision depends on.
 */
public final class Transaction extends Lookup {

    private final Link link;
    private final Rows rows;
    private final Clock clock;
    private final Writes writes = new Writes();
    private final Events events;
    private Caller caller;
    private Cause cause;
    private @Nullable Instant now;
    private boolean rehearsing;
    private int decisions;

    Transaction(Link link, Rows rows, Caller caller, Cause cause, Events events, Clock clock) {
        this.link = link;
        this.rows = rows;
        this.caller = caller;
        this.cause = cause;
        this.events = events;
        this.clock = clock;
    }

    public Caller caller() {
        return caller;
    }

    /** The command's one time. It is fixed on first use, which is normally after any wait for a lock. */
    public Instant now() {
        if (now == null) {
            now = clock.instant();
        }
        return now;
    }

    /** Goes on as a caller whom the command itself has identified or placed, such as the founder of a new org. */
    public void actAs(Caller identified) {
        caller = identified;
    }

    /** Goes on inside an org, for the few commands that begin outside one: an operator's, or one that joins an org. */
    public Uni<Org> enter(UUID orgGuid) {
        return findInAnyOrg(Org.KIND, Where.id(orgGuid))
                .map(found ->
                        found.orElseThrow(() -> Refusal.notFound("org_guid")).state())
                .invoke(org -> actAs(caller.in(org)));
    }

    /** Why the command was sent, if the caller said. */
    public @Nullable String reason() {
        return cause.reason();
    }

    /** Goes on as the platform, with nothing that the caller said, for events that another tenant will read. */
    public void actAsSystem(String job, String reason) {
        caller = Caller.system(job);
        cause = new Cause(reason, null, null);
    }

    /** Gives the events a reason if the caller gave none. */
    public void explainIfUnexplained(String reason) {
        cause = new Cause(requireNonNullElse(cause.reason(), reason), cause.sourceRefs(), cause.idempotencyKey());
    }

    /** Names what the command follows from, in its events. */
    public void cite(SourceRef source) {
        cause = new Cause(cause.reason(), List.of(source), cause.idempotencyKey());
    }

    /** Names these too, in the events of just these decisions. */
    public void citing(List<SourceRef> sources, Runnable decide) {
        Cause own = cause;
        cause = new Cause(
                own.reason(),
                Stream.concat(sources.stream(), requireNonNullElse(own.sourceRefs(), List.<SourceRef>of()).stream())
                        .toList(),
                own.idempotencyKey());
        try {
            decide.run();
        } finally {
            cause = own;
        }
    }

    /** The locked record, provided that the caller has seen its latest revision. */
    public <T extends Identified> Uni<Stored<T>> lock(
            Kind<T> kind, UUID id, String field, @Nullable Revision expected) {
        return lock(kind, id, field).map(record -> record.expecting(expected));
    }

    /** The record, which nobody else can change until this command ends; or a 404 that names the field. */
    public <T extends Identified> Uni<Stored<T>> lock(Kind<T> kind, UUID id, String field) {
        return lock(kind, Where.id(id), field);
    }

    public <T extends Identified> Uni<Stored<T>> lock(Kind<T> kind, Where where, String field) {
        return lock(kind, where).map(found -> found.orElseThrow(() -> Refusal.notFound(field)));
    }

    public <T extends Identified> Uni<Optional<Stored<T>>> lock(Kind<T> kind, Where where) {
        return read(kind, where, "limit 1", Read.Locking.LOCK).map(Lookup::first);
    }

    /** Locks a record that the caller has seen the latest revision of, and stores what the rule makes of it. */
    public <T extends Identified> Uni<Stored<T>> change(
            Kind<T> kind, UUID id, String field, @Nullable Revision expected, Function<T, Decision<T>> rule) {
        return lock(kind, id, field, expected).map(record -> update(record, rule.apply(record.state())));
    }

    /** Locks the first matches in id order. */
    public <T extends Identified> Uni<List<Stored<T>>> lockAll(Kind<T> kind, Where where, int limit) {
        return read(kind, where, "order by id limit " + limit, Read.Locking.LOCK);
    }

    /** Locks those of the records that exist. Always in id order, so that two commands cannot deadlock. */
    public <T extends Identified> Uni<Map<UUID, Stored<T>>> lockAll(Kind<T> kind, Collection<UUID> ids) {
        return read(kind, Where.ids(ids), "order by id", Read.Locking.LOCK)
                .map(found -> found.stream().collect(Collectors.toMap(Stored::id, Function.identity())));
    }

    /** The record, which others can read and share but not change until this command ends. */
    public <T extends Identified> Uni<T> share(Kind<T> kind, UUID id, String field) {
        return shareAll(kind, Where.id(id), 1).map(found -> first(found).orElseThrow(() -> Refusal.notFound(field)));
    }

    /** Shares a record that a new one is to refer to, and so must not be doomed. */
    public <T extends Identified> Uni<T> shareLiving(Kind<T> kind, Where where, String field) {
        return shareAll(kind, where.and("status <> 'doomed'"), 1)
                .chain(found -> !found.isEmpty()
                        ? Uni.createFrom().item(found.get(0))
                        : find(kind, where).map(doomed -> {
                            throw doomed.isPresent()
                                    ? Refusal.about(Problem.INVALID_STATE, field, "names a doomed " + kind.noun())
                                    : Refusal.notFound(field);
                        }));
    }

    public <T extends Identified> Uni<T> shareLiving(Kind<T> kind, UUID id, String field) {
        return shareLiving(kind, Where.id(id), field);
    }

    public <T extends Identified> Uni<Optional<T>> shareLivingIfGiven(Kind<T> kind, @Nullable UUID id, String field) {
        return id == null
                ? Uni.createFrom().item(Optional.empty())
                : shareLiving(kind, id, field).map(Optional::of);
    }

    /** Waits until no other command of the org holds a turn of this name, for rules that no one row can guard. */
    public Uni<?> takeTurn(String name) {
        return link.sql()
                .select(
                        "select 1 from pg_advisory_xact_lock($1)",
                        Ids.derived(orgGuid(), name).getMostSignificantBits());
    }

    /** Waits only for those who take such a turn, and keeps them waiting until this command ends. */
    public Uni<?> shareTurn(String name) {
        return link.shareTurn(Ids.derived(orgGuid(), name).getMostSignificantBits());
    }

    /** Refuses if the org already has as many such records as it may. */
    public Uni<?> requireRoom(Kind<?> kind, Where counted, int limit, String what) {
        return takeTurn("room in " + kind.table()).chain(() -> requireFewer(kind, counted, limit, what));
    }

    /** The same, for records whose parent this command has locked. */
    public Uni<?> requireFewer(Kind<?> kind, Where counted, int limit, String what) {
        return count(kind, counted).invoke(count -> {
            if (count >= limit) {
                throw new Refusal(Problem.INVALID_STATE, "There may be at most " + limit + " " + what + ".");
            }
        });
    }

    /** Refuses to doom a locked record while others that are not doomed refer to it. Any other status may be set. */
    public Uni<?> requireUnusedIfDoomed(Enum<?> status, Kind<?> users, Where referring) {
        if (!status.name().equals(Lifecycle.DOOMED.name())) {
            return Uni.createFrom().voidItem();
        }
        return find(users, referring.and("status <> 'doomed'")).invoke(found -> {
            if (found.isPresent()) {
                throw Refusal.about(
                                Problem.INVALID_STATE,
                                "status",
                                "cannot be doomed while a " + users.noun() + " refers to it")
                        .with("referred_to_by", found.get().id());
            }
        });
    }

    /** Shares the first matches in id order. */
    public <T extends Identified> Uni<List<T>> shareAll(Kind<T> kind, Where where, int limit) {
        return read(kind, where, "order by id limit " + limit, Read.Locking.SHARE)
                .map(found -> found.stream().map(Stored::state).toList());
    }

    /** The ids of the first matches, in order. */
    public Uni<List<UUID>> ids(Kind<?> kind, Where where, int limit) {
        Where own = scoped(kind, where);
        return link.sql()
                .select(
                        own.query("select id from " + kind.table(), "order by id limit " + limit),
                        own.values().toArray())
                .map(found -> found.stream().map(row -> (UUID) row[0]).toList());
    }

    public Uni<Long> count(Kind<?> kind, Where where) {
        return total("count(*)", kind, where);
    }

    /** How much JSON the matches hold, for a command that must know before it reads them all. */
    public Uni<Long> characters(Kind<?> kind, Where where) {
        return total("coalesce(sum(length(state::text)), 0)", kind, where);
    }

    private Uni<Long> total(String aggregate, Kind<?> kind, Where where) {
        Where counted = scoped(kind, where);
        return link.sql()
                .select(
                        counted.query("select " + aggregate + " from " + kind.table(), ""),
                        counted.values().toArray())
                .map(found -> (Long) found.get(0)[0]);
    }

    /** Stores a new record, with its first event. */
    public <T extends Identified> Stored<T> insert(Kind<T> kind, Decision<T> decision) {
        Stored<T> record = insertPart(kind, decision.state());
        tell(record, decision.change());
        return record;
    }

    /** Stores a new record that has no events of its own: another record's event carries it whole, or it is not business state. */
    public <T extends Identified> Stored<T> insertPart(Kind<T> kind, T state) {
        Stored<T> record = new Stored<>(kind, kind.ownedByOrg() ? orgGuid() : Stored.NO_ORG, 1, state, now(), now());
        writes.insert(record);
        return record;
    }

    /** Appends an event about something that is not stored. */
    public <T extends Identified> void announce(Kind<T> kind, Decision<T> decision) {
        tell(new Stored<>(kind, orgGuid(), 1, decision.state(), now(), now()), decision.change());
    }

    /** Stores the next state of a locked record, with its next event. */
    public <T extends Identified> Stored<T> update(Stored<T> before, Decision<T> decision) {
        Stored<T> after = updatePart(before, decision.state());
        tell(after, decision.change());
        return after;
    }

    /** The same for a record that has no events of its own. */
    public <T extends Identified> Stored<T> updatePart(Stored<T> before, T state) {
        Stored<T> after =
                new Stored<>(before.kind(), before.orgGuid(), before.version() + 1, state, before.createdAt(), now());
        writes.update(after);
        return after;
    }

    /** Inserts or updates. If another command inserts the same id first, this one is run again and finds it. */
    public <T extends Identified> Stored<T> save(Kind<T> kind, @Nullable Stored<T> before, Decision<T> decision) {
        return before == null ? insert(kind, decision) : update(before, decision);
    }

    @Override
    protected UUID orgGuid() {
        return caller.requiredOrg().id();
    }

    @Override
    protected <T extends Identified> Uni<List<Stored<T>>> select(Kind<T> kind, Where where, String tail) {
        return link.read(new Read<>(kind, where, tail, Read.Locking.NONE));
    }

    private <T extends Identified> Uni<List<Stored<T>>> read(
            Kind<T> kind, Where where, String tail, Read.Locking locking) {
        return link.read(new Read<>(kind, scoped(kind, where), tail, locking));
    }

    Writes writes() {
        return writes;
    }

    List<Event> events() {
        return events.all();
    }

    /** Writes what has been decided so far. A route calls this itself only to read its decisions back, or to free a unique value before it claims it. */
    public Uni<Void> flush() {
        return writes.flush(rows, link.sql());
    }

    /** Parents first, for a command that may decide on a child of an old parent before it makes a new one. */
    public void insertInOrder(Kind<?>... kinds) {
        writes.lead(List.of(kinds));
    }

    /** How many events have been decided on, those of rehearsals too. */
    public int decisions() {
        return decisions;
    }

    /** Does the work, and undoes it unless it then turns out to be wanted. Gives whether it was. */
    public Uni<Boolean> tentatively(Supplier<Uni<?>> work, BooleanSupplier wanted) {
        int before = events.all().size();
        return flush().chain(() -> link.sql().update("savepoint tentative"))
                .call(work)
                .chain(() -> {
                    if (wanted.getAsBoolean()) {
                        return Uni.createFrom().item(true);
                    }
                    writes.clear();
                    events.keepFirst(before);
                    return link.sql().update("rollback to savepoint tentative").replaceWith(false);
                });
    }

    /** Does the work only to see what it would refuse. */
    public Uni<?> rehearse(Supplier<Uni<?>> work) {
        rehearsing = true;
        return tentatively(work, () -> false).invoke(() -> rehearsing = false);
    }

    /** For a job's own working tables, which hold no records. */
    public Sql working() {
        return link.sql();
    }

    private void tell(Stored<?> record, Change change) {
        decisions++;
        if (!rehearsing) {
            events.add(record, change, caller, cause);
        }
    }
}
