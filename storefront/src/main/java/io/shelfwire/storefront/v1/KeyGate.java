package io.shelfwire.storefront.v1;

import io.shelfwire.core.http.Call;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.usm.Validity;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.account.Accounts;
import io.shelfwire.storefront.account.Keys;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Finds who holds a key, and counts the call against it. The count is in PostgreSQL, so it is the same on every node. */
@Singleton
final class KeyGate {
    private static final long MINUTES_A_DAY = 1440;

    /** A call that the minute refuses does not use up the day. */
    private static final String COUNT = """
            insert into sfm_usage as used values ($1, $2, 1, 1)
            on conflict (key_id) do update set
                in_minute = case when used.minute >= $2 then used.in_minute + 1 else 1 end,
                in_day = case when used.minute / 1440 < $2 / 1440 then 1
                              when used.minute >= $2 and used.in_minute >= $3 then used.in_day else used.in_day + 1 end,
                minute = greatest(used.minute, $2)
            returning in_minute, in_day
            """;

    private final Records records;
    private final Pool pool;
    private final Clock clock;

    KeyGate(Records records, Pool pool, Clock clock) {
        this.records = records;
        this.pool = pool;
        this.clock = clock;
    }

    static String keyOf(Call call) {
        Optional<String> authorization = call.header("authorization");
        if (authorization.isPresent()
                && !authorization.get().regionMatches(true, 0, "Bearer ", 0, "Bearer ".length())) {
            throw Denial.Code.INVALID_AUTHORIZATION_FORMAT.deny().about("Authorization");
        }
        return authorization
                .map(value -> value.substring("Bearer ".length()).strip())
                .or(() -> call.header("x-api-key"))
                .orElseThrow(() -> Denial.Code.MISSING_AUTHORIZATION.deny().about("Authorization"));
    }

    Uni<Stored<AgentKey>> identify(String key) {
        if (!key.matches("mk_(dev|user)_[A-Za-z0-9]+")) {
            throw Denial.Code.INVALID_AUTHORIZATION_FORMAT.deny().about("Authorization");
        }
        return records.anywhere(AgentKey.KIND, Where.of("fingerprint = ?", Keys.fingerprint(key)))
                .map(found -> {
                    Stored<AgentKey> record = found.orElseThrow(
                            () -> Denial.Code.KEY_NOT_FOUND.deny().about("Authorization"));
                    if (record.state().status() != Validity.ACTIVE) {
                        throw Denial.Code.KEY_REVOKED.deny().about("Authorization");
                    }
                    return record;
                });
    }

    Uni<Agent> admit(String key, Call call) {
        return identify(key).chain(record -> {
            Lookup org = records.in(record.orgGuid());
            return count(record.state(), call).chain(used -> org.get(Org.KIND, record.orgGuid(), "org_guid")
                    .invoke(own -> own.state().requireAccessible())
                    .chain(own -> org.find(Account.KIND, Accounts.LIVING)
                            .map(account -> new Agent(
                                    record.state(),
                                    own.state(),
                                    account.orElse(null),
                                    used.thisMinute(),
                                    used.today()))));
        });
    }

    private record Used(int thisMinute, int today) {}

    /** If the count cannot be written, the call goes on without it. */
    private Uni<Used> count(AgentKey key, Call call) {
        Instant now = clock.instant();
        long minute = now.getEpochSecond() / 60;
        return pool.preparedQuery(COUNT)
                .execute(Tuple.of(key.id(), minute, key.rpm()))
                .map(rows -> rows.iterator().next())
                .map(row -> new Used(row.getInteger(0), row.getInteger(1)))
                .onFailure()
                .recoverWithItem(new Used(0, 0))
                .invoke(used -> {
                    call.respondWith("X-RateLimit-Limit", key.rpm());
                    call.respondWith("X-RateLimit-Remaining", Math.max(0, key.rpm() - used.thisMinute()));
                    call.respondWith("X-RateLimit-Reset", (minute + 1) * 60);
                    if (used.today() > key.rpd()) {
                        throw exceeded("rpd_exceeded", (minute / MINUTES_A_DAY + 1) * MINUTES_A_DAY, now);
                    }
                    if (used.thisMinute() > key.rpm()) {
                        throw exceeded("rpm_exceeded", minute + 1, now);
                    }
                });
    }

    private static Denial exceeded(String which, long untilMinute, Instant now) {
        long seconds = untilMinute * 60 - now.getEpochSecond();
        return Denial.Code.RATE_LIMIT_EXCEEDED.deny(which, seconds).retryAfter(Duration.ofSeconds(seconds));
    }
}
