package io.shelfwire.storefront.v1;

import io.shelfwire.core.http.Pause;
import io.shelfwire.storefront.Denial;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.BooleanSupplier;

/** Carries a user's answer to the call that asked for it, which may be waiting on another node. */
@Singleton
final class Consent {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final Duration RETRY = Duration.ofSeconds(10);
    private static final long POLL_MILLIS = 250;

    /** Each holds one of the node's places for calls. */
    private static final int MAX_OPEN = 64;

    private static final int MAX_OPEN_IN_ORG = 4;

    private static final String ASK =
            "with old as (delete from sfm_consent where asked_at < now() - interval '1 hour') insert into sfm_consent (question) values ($1)";
    private static final String ANSWER = "update sfm_consent set given = $2 where question = $1 and given is null";
    private static final String TAKE =
            "delete from sfm_consent where question = $1 and given is not null returning given";

    private final Map<String, UUID> open = new HashMap<>();
    private final Pool pool;

    Consent(Pool pool) {
        this.pool = pool;
    }

    /** No answer in time is a no, and so is a caller who has gone. */
    Uni<Boolean> await(UUID org, String question, Runnable put, BooleanSupplier gone) {
        open(org, question);
        return pool.preparedQuery(ASK)
                .execute(Tuple.of(question))
                .invoke(put)
                .chain(() -> poll(question, System.nanoTime() + PATIENCE.toNanos(), gone))
                .eventually(() -> close(question));
    }

    Uni<?> answer(String question, boolean given) {
        return pool.preparedQuery(ANSWER).execute(Tuple.of(question, given));
    }

    private Uni<Boolean> poll(String question, long deadlineNanos, BooleanSupplier gone) {
        return Multi.createBy()
                .repeating()
                .uni(() -> Pause.of(POLL_MILLIS)
                        .chain(() -> pool.preparedQuery(TAKE).execute(Tuple.of(question))))
                .whilst(rows -> rows.size() == 0 && !gone.getAsBoolean() && System.nanoTime() - deadlineNanos < 0)
                .collect()
                .last()
                .map(rows -> rows.size() > 0 && rows.iterator().next().getBoolean(0));
    }

    private synchronized void open(UUID org, String question) {
        if (open.size() >= MAX_OPEN || Collections.frequency(open.values(), org) >= MAX_OPEN_IN_ORG) {
            throw Denial.Code.RATE_LIMIT_EXCEEDED
                    .deny("open_questions", RETRY.toSeconds())
                    .retryAfter(RETRY);
        }
        open.put(question, org);
    }

    private synchronized void close(String question) {
        open.remove(question);
    }
}
