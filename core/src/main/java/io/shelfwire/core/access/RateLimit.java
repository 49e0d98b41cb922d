package io.shelfwire.core.access;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import java.time.Duration;

/** A token bucket for each key, on this node. */
public final class RateLimit {

    private final int limit;
    private final LoadingCache<String, Bucket> buckets;

    public RateLimit(int limit, Duration period) {
        this.limit = limit;
        this.buckets = Caffeine.newBuilder()
                .maximumSize(100_000)
                .expireAfterAccess(period.multipliedBy(2))
                .executor(Runnable::run)
                .build(key -> Bucket.builder()
                        .addLimit(bandwidth -> bandwidth.capacity(limit).refillGreedy(limit, period))
                        .build());
    }

    /** Takes a token or refuses the call with 429, and tells the caller where it stands. */
    public void take(String key, Call call) {
        ConsumptionProbe probe = buckets.get(key).tryConsumeAndReturnRemaining(1);
        call.respondWith("X-RateLimit-Limit", limit);
        call.respondWith("X-RateLimit-Remaining", probe.getRemainingTokens());
        call.respondWith("X-RateLimit-Reset", wholeSeconds(probe.getNanosToWaitForReset()));
        if (!probe.isConsumed()) {
            call.respondWith("Retry-After", wholeSeconds(probe.getNanosToWaitForRefill()));
            throw new Refusal(Problem.THROTTLED, "Too many calls. Wait as long as Retry-After says.");
        }
    }

    /** The same refusal, for attempts that {@link #spend} a token only if they fail. */
    public void requireAllowance(String key, Call call) {
        if (buckets.get(key).getAvailableTokens() < 1) {
            take(key, call);
        }
    }

    public void spend(String key) {
        buckets.get(key).tryConsume(1);
    }

    private static long wholeSeconds(long nanos) {
        return Duration.ofNanos(nanos).plusNanos(999_999_999).toSeconds();
    }
}
