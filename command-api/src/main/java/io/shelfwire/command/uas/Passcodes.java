package io.shelfwire.command.uas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.password4j.Argon2Function;
import com.password4j.Password;
import com.password4j.types.Argon2;
import io.quarkus.reactive.datasource.ReactiveDataSource;
import io.quarkus.runtime.ShutdownEvent;
import io.shelfwire.core.Settings;
import io.shelfwire.core.access.RateLimit;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Pools;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.core.uas.Passcode;
import io.shelfwire.core.uas.User;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.Reception;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Base64;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Hashes and checks passcodes with Argon2id, on a few threads of their own so that logins cannot starve other calls. */
@Singleton
final class Passcodes implements PasscodeCheck {

    /** 19 MiB, two passes, one lane: the least that OWASP recommends. */
    private static final Argon2Function ARGON2 = Argon2Function.getInstance(19 * 1024, 2, 1, 32, Argon2.ID);

    private final Lookup users;
    private final RateLimit failures;
    private final Semaphore logins;

    /** Shoppers may take a quarter of the places, so that staff can always log in. */
    private final Semaphore guests;

    private final ExecutorService checkers;

    /** The operator's own, so that a passcode can be reset during a flood of logins. */
    private final ExecutorService setters;

    Passcodes(@ReactiveDataSource(Pools.READER) Pool pool, Settings settings) {
        int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
        this.users = new ReadOnlyLookup(pool, Stored.NO_ORG);
        this.failures = new RateLimit(settings.failedLoginsPerMinute(), Duration.ofMinutes(1));
        this.logins = new Semaphore(settings.waitingLogins());
        this.guests = new Semaphore(Math.max(1, settings.waitingLogins() / 4));
        this.checkers = pool(threads, settings.waitingLogins());
        this.setters = pool(1, settings.waitingLogins());
    }

    void stop(@Observes(notifyObserver = Reception.IF_EXISTS) ShutdownEvent event) {
        checkers.shutdownNow();
        setters.shutdownNow();
    }

    Uni<String> hashFor(UUID userId, String passcode) {
        return users.get(User.KIND, userId, "user_id")
                .chain(user -> hash(passcode, user.state().passcode().salt()));
    }

    Uni<String> hash(String passcode, String salt) {
        return offLoop(setters, () -> hashNow(passcode, salt));
    }

    static Where holderOf(String address) {
        return Where.of("id = (select user_id from uas_email where email = ?)", address);
    }

    /** It is checked like any other hash, at the same cost. */
    static String unmatchable() {
        Base64.Encoder encoder = Base64.getEncoder().withoutPadding();
        return "$argon2id$v=19$m=%d,t=%d,p=%d$%s$%s"
                .formatted(
                        ARGON2.getMemory(),
                        ARGON2.getIterations(),
                        ARGON2.getParallelism(),
                        encoder.encodeToString(Secrets.fill("?".repeat(32)).getBytes(UTF_8)),
                        encoder.encodeToString(Secrets.randomBytes(32)));
    }

    Uni<String> hashAmongLogins(String passcode) {
        return asGuest(() -> hashNow(passcode, Secrets.token()));
    }

    Uni<Boolean> matchAmongLogins(String passcode, String hash) {
        return asGuest(() -> matches(passcode, hash));
    }

    @Override
    public Uni<Stored<User>> authenticate(String email, String passcode) {
        String address = EmailAddress.canonical(email);
        Call call = Call.current();
        if (!logins.tryAcquire()) {
            throw busy();
        }
        return users.find(User.KIND, holderOf(address))
                .chain(found -> offLoop(checkers, () -> check(address, found, passcode, call)))
                .map(user -> user.orElseThrow(Passcode::wrong))
                .eventually(() -> logins.release());
    }

    private <T> Uni<T> asGuest(Supplier<T> work) {
        if (!guests.tryAcquire()) {
            throw busy();
        }
        return Uni.createFrom().deferred(() -> offLoop(checkers, work)).eventually(() -> guests.release());
    }

    /** Only failures count, so that many right logins at once are not throttled. */
    private Optional<Stored<User>> check(String address, Optional<Stored<User>> user, String passcode, Call call) {
        failures.requireAllowance(address, call);
        if (user.isEmpty()) {
            hashNow(passcode, Secrets.token());
        }
        Optional<Stored<User>> proven =
                user.filter(found -> matches(passcode, found.state().passcode().hash()));
        if (proven.isEmpty()) {
            failures.spend(address);
        }
        return proven;
    }

    private static boolean matches(String passcode, String hash) {
        return Password.check(passcode, hash).with(Argon2Function.getInstanceFromHash(hash));
    }

    private static String hashNow(String passcode, String salt) {
        return Password.hash(passcode).addSalt(salt).with(ARGON2).getResult();
    }

    private static ExecutorService pool(int threads, int waiting) {
        return new ThreadPoolExecutor(threads, threads, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(waiting));
    }

    private static Refusal busy() {
        Call.current().respondWith("Retry-After", 1);
        return new Refusal(Problem.THROTTLED, "Too many passcodes are waiting to be checked.");
    }

    private static <T> Uni<T> offLoop(Executor hashers, Supplier<T> work) {
        Context loop = Vertx.currentContext();
        try {
            return Uni.createFrom()
                    .completionStage(CompletableFuture.supplyAsync(work, hashers))
                    .emitOn(task -> loop.runOnContext(ignored -> task.run()));
        } catch (RejectedExecutionException e) {
            throw busy();
        }
    }
}
