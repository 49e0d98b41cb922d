package io.shelfwire.core.access;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Remembers for half a second what the {@link Directory} found. A change to access takes effect on the next call on the
 * node that committed it, and within that half second on the others. Refusals are not remembered.
 */
@Singleton
public final class AccessCache {

    private static final Duration LIFETIME = Duration.ofMillis(500);

    /** Its age counts from the asking, so a slow answer is not trusted for longer. */
    private record Entry(CompletableFuture<?> answer, long era, long askedAtNanos) {}

    private final AtomicLong era = new AtomicLong();
    private final Cache<Object, Entry> entries = Caffeine.newBuilder()
            .maximumSize(50_000)
            .expireAfterWrite(LIFETIME)
            .executor(Runnable::run)
            .build();

    /** Forgets everything, including answers that are still on their way from the database. */
    public void accessChanged() {
        era.incrementAndGet();
    }

    /** Calls that ask the same while an answer is on its way share that answer. */
    <T> Uni<T> get(Object key, Class<T> type, Supplier<Uni<T>> ask) {
        long currentEra = era.get();
        long now = System.nanoTime();
        Entry entry = entries.getIfPresent(key);
        if (entry == null
                || entry.era() != currentEra
                || now - entry.askedAtNanos() >= LIFETIME.toNanos()
                || entry.answer().isCompletedExceptionally()) {
            entry = new Entry(ask.get().subscribeAsCompletionStage(), currentEra, now);
            entries.put(key, entry);
        }
        boolean answered = entry.answer().isDone();
        Uni<T> answer = Uni.createFrom().completionStage(entry.answer().thenApply(type::cast));
        Context own = Vertx.currentContext();
        return answered ? answer : answer.emitOn(task -> own.runOnContext(ignored -> task.run()));
    }
}
