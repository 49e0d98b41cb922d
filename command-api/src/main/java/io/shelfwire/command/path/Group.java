package io.shelfwire.command.path;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.store.Identified;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Several commands of one org in one transaction, so that they share their round trips and their commit. It is confined to one
 * event loop.
 *
 * <p>Each command runs until it needs to read. What they all need is then read at once, and each goes on in turn. They take effect
 * in the order that they finish in, and one that reads a record by id gets it as those before it left it.
 *
 * <p>PostgreSQL's locks cannot keep them from each other, so a command leaves the group, to be run alone, wherever it would have had
 * to wait for another or might miss what another has decided.
 */
final class Group {
    /** Locks are taken in no one order here. So the group is the one to give way, long before a deadlock is looked for. */
    private static final String IMPATIENCE = "select set_config('lock_timeout', '200ms', true)";

    /** What became of a command that stayed: one of the two. */
    record Outcome(
            @Nullable Decided<?, ?> decided, @Nullable Throwable failure) {}

    private record Key(String table, UUID id) {}

    private record Claim(Member member, Read.Locking locking) {}

    private record Gathering(Kind<?> kind, Read.Locking locking) {}

    private final Sql sql;
    private final UUID orgGuid;
    private final List<Decided<?, ?>> decided = new ArrayList<>();
    private final Map<Key, Stored<?>> changed = new HashMap<>();
    private final Map<Key, List<Claim>> claims = new HashMap<>();
    private final Set<Long> turns = new HashSet<>();
    private final List<Uni<?>> beforeNextReads = new ArrayList<>();
    private final List<Ask<?>> asks = new ArrayList<>();

    Group(Sql sql, UUID orgGuid) {
        this.sql = sql;
        this.orgGuid = orgGuid;
        beforeNextReads.add(sql.select(IMPATIENCE));
    }

    /** Starts a command. Its outcome is never reported if it leaves. */
    void add(Function<Link, Uni<? extends Decided<?, ?>>> command, Consumer<Outcome> report) {
        Member member = new Member();
        Uni.createFrom()
                .<Decided<?, ?>>deferred(() -> command.apply(member))
                .subscribe()
                .with(
                        done -> member.finish(new Outcome(done, null), report),
                        failure -> member.finish(new Outcome(null, failure), report));
    }

    /** Runs the commands as far as they go, and gives those that are to be committed. */
    Uni<List<Decided<?, ?>>> decide() {
        asks.removeIf(ask -> !ask.member.active);
        if (asks.isEmpty() && beforeNextReads.isEmpty()) {
            return Uni.createFrom().item(List.copyOf(decided));
        }
        int rank = asks.stream().mapToInt(Ask::rank).min().orElse(0);
        List<Ask<?>> round = asks.stream().filter(ask -> ask.rank() == rank).toList();
        asks.removeIf(ask -> ask.rank() == rank);
        return fetch(round).invoke(() -> round.forEach(Ask::answer)).chain(this::decide);
    }

    private Uni<Void> fetch(List<Ask<?>> round) {
        List<Uni<?>> statements = new ArrayList<>(beforeNextReads);
        beforeNextReads.clear();
        Map<Gathering, List<Ask<?>>> byId = new LinkedHashMap<>();
        for (Ask<?> ask : round) {
            if (ask.ids == null) {
                statements.add(ask.read.from(sql).invoke(records -> ask.found = index(records)));
            } else {
                byId.computeIfAbsent(new Gathering(ask.read.kind(), ask.read.locking()), first -> new ArrayList<>())
                        .add(ask);
            }
        }
        byId.forEach((same, several) -> {
            Set<UUID> ids = new HashSet<>();
            several.forEach(ask -> ids.addAll(requireNonNull(ask.ids)));
            statements.add(Read.of(same.kind(), orgGuid, ids, same.locking())
                    .from(sql)
                    .map(Group::index)
                    .invoke(found -> several.forEach(ask -> ask.found = found)));
        });
        return sql.together(statements.toArray(Uni<?>[]::new));
    }

    private static Map<UUID, Stored<?>> index(List<? extends Stored<?>> records) {
        Map<UUID, Stored<?>> index = new LinkedHashMap<>();
        records.forEach(record -> index.put(record.id(), record));
        return index;
    }

    private final class Member implements Link {
        /** It has neither finished nor left. */
        private boolean active = true;

        @Override
        public <T extends Identified> Uni<List<Stored<T>>> read(Read<T> read) {
            return Uni.createFrom().emitter(answer -> asks.add(new Ask<T>(this, read, answer)));
        }

        /** The command need not wait here, since whatever it reads next is sent after this. */
        @Override
        public Uni<?> shareTurn(long key) {
            if (turns.add(key)) {
                beforeNextReads.add(sql.select(SHARE_TURN, key));
            }
            return Uni.createFrom().voidItem();
        }

        @Override
        public Sql sql() {
            active = false;
            throw new IllegalStateException("This command must run alone");
        }

        /** False if a command that is still at work has the record in a way that excludes this. */
        boolean claim(Key key, Read.Locking locking) {
            List<Claim> others = claims.computeIfAbsent(key, first -> new ArrayList<>());
            others.removeIf(other -> !other.member().active);
            boolean free = others.stream()
                    .allMatch(other -> other.member() == this
                            || (other.locking() == Read.Locking.SHARE && locking == Read.Locking.SHARE));
            others.add(new Claim(this, locking));
            return free;
        }

        void finish(Outcome outcome, Consumer<Outcome> report) {
            if (!active) {
                return;
            }
            active = false;
            if (outcome.decided() != null) {
                decided.add(outcome.decided());
                outcome.decided()
                        .tx()
                        .writes()
                        .all()
                        .forEach(record -> changed.put(new Key(record.kind().table(), record.id()), record));
            }
            report.accept(outcome);
        }
    }

    private final class Ask<T extends Identified> {
        private final Member member;
        private final Read<T> read;
        private final @Nullable List<UUID> ids;
        private final UniEmitter<? super List<Stored<T>>> answer;
        private Map<UUID, Stored<?>> found = Map.of();

        Ask(Member member, Read<T> read, UniEmitter<? super List<Stored<T>>> answer) {
            this.member = member;
            this.read = read;
            this.ids = read.ids().orElse(null);
            this.answer = answer;
        }

        /** Locks come last, so that they are taken together and held briefly; and those by id last of all, as a command ends with them. */
        int rank() {
            return read.locking() == Read.Locking.NONE ? 0 : ids == null ? 1 : 2;
        }

        void answer() {
            // Only PostgreSQL could say whether what has been decided meets a condition.
            boolean whole = ids != null || decided.isEmpty();
            List<Key> keys = (ids == null ? found.keySet() : ids)
                    .stream().map(id -> new Key(read.kind().table(), id)).toList();
            member.active &= whole
                    && (read.locking() == Read.Locking.NONE
                            || keys.stream().allMatch(key -> member.claim(key, read.locking())));
            if (member.active) {
                answer.complete(keys.stream()
                        .flatMap(key -> Stream.<Stored<?>>ofNullable(changed.getOrDefault(key, found.get(key.id()))))
                        .map(record -> record.as(read.kind()))
                        .toList());
            }
        }
    }
}
