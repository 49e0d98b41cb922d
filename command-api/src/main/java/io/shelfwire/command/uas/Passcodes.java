package io.shelfwire.command.uas;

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
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Pools;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.core.uas.User;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Hashes and checks passcodes with Argon2id, on a few threads of their own so that logins cannot starve other calls. */
@Singleton
final class Passcodes implements PasscodeCheck {

    /** 19 MiB, two passes, one lane: the least that OWASP recommends. */
    private static final Argon2Function ARGON2 = Argon2Function.getInstance(19 * 1024, 2, 1, 32, Argon2.ID);

    private static final int MAX_WAITING = 128;

    private final Lookup users;
    private final RateLimit failures;
    private final ExecutorService hashers;

    Passcodes(@ReactiveDataSource(Pools.READER) Pool pool, Settings settings) {
        int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
        this.users = new ReadOnlyLookup(pool, Stored.NO_ORG);
        this.failures = new RateLimit(settings.failedLoginsPerMinute(), Duration.ofMinutes(1));
        this.hashers =
                new ThreadPoolExecutor(threads, threads, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING));
    }

    void stop(@Observes ShutdownEvent event) {
        hashers.shutdownNow();
    }

    Uni<String> hash(String passcode) {
        return offLoop(() -> hashNow(passcode));
    }

    @Override
    public Uni<User> authenticate(String email, String passcode) {
        String address = EmailAddress.canonical(email);
        Call call = Call.current();
        return users.find(User.KIND, Where.of("id = (select user_id from uas_email where email = ?)", address))
                .chain(found -> offLoop(() -> check(address, found.map(Stored::state), passcode, call)))
                .map(user -> user.orElseThrow(
                        () -> new Refusal(Problem.INVALID_PASSCODE, "The email or the passcode is wrong.")));
    }

    /** The attempt is counted only when its turn comes, so that many right logins at once do not look like failures. */
    private Optional<User> check(String address, Optional<User> user, String passcode, Call call) {
        failures.take(address, call);
        if (user.isEmpty()) {
            hashNow(passcode);
            return Optional.empty();
        }
        String hash = user.get().passcodeHash();
        if (!Password.check(passcode, hash).with(Argon2Function.getInstanceFromHash(hash))) {
            return Optional.empty();
        }
        failures.refund(address);
        return user;
    }

    private static String hashNow(String passcode) {
        return Password.hash(passcode).addRandomSalt(16).with(ARGON2).getResult();
    }

    private <T> Uni<T> offLoop(Supplier<T> work) {
        Context loop = Vertx.currentContext();
        try {
            return Uni.createFrom()
                    .completionStage(CompletableFuture.supplyAsync(work, hashers))
                    .emitOn(task -> loop.runOnContext(ignored -> task.run()));
        } catch (RejectedExecutionException e) {
            Call.current().respondWith("Retry-After", 1);
            throw new Refusal(Problem.THROTTLED, "Too many passcodes are waiting to be checked.");
        }
    }
}
