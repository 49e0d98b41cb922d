package io.shelfwire.command.path;

import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Answer;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.store.Revision;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/**
 * Remembers each answer under its idempotency key for a day, encrypted, since some answers hold a secret.
 *
 * <p>The key is claimed in the same statement that stores the answer. A first send, which is nearly every send, thus
 * costs one round trip. A repeat runs until it is refused or finds the key taken, and is then rolled back.
 */
@Singleton
final class Idempotency {

    private static final Duration LIFETIME = Duration.ofHours(24);

    /** While another transaction holds the key, this waits for it to end. */
    private static final String REMEMBER = """
            insert into idempotency (scope, request, answer, org_guid, expires_at)
            select *, $5::timestamptz from unnest($1::text[], $2::text[], $3::text[], $4::uuid[])
            on conflict (scope) do update
            set request = excluded.request, answer = excluded.answer, expires_at = excluded.expires_at
            where idempotency.expires_at <= $6
            """;

    private static final String RECALL = "select request, answer from idempotency where scope = $1 and expires_at > $2";

    private record Remembered(String json, @Nullable Revision revision) {}

    private final Mutiny.SessionFactory sessions;
    private final Vault vault;
    private final Clock clock;

    Idempotency(Mutiny.SessionFactory sessions, Vault vault, Clock clock) {
        this.sessions = sessions;
        this.vault = vault;
        this.clock = clock;
    }

    /** Fails if one of the keys has been used. */
    Uni<?> remember(Sql sql, List<? extends Decided<?, ?>> commands) {
        List<? extends Decided<?, ?>> keyed =
                commands.stream().filter(command -> command.key().isPresent()).toList();
        if (keyed.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        OffsetDateTime now = OffsetDateTime.now(clock);
        return sql.update(
                        REMEMBER,
                        keyed.stream()
                                .map(command -> command.key().orElseThrow().scope())
                                .toArray(String[]::new),
                        keyed.stream()
                                .map(command -> command.key().orElseThrow().request())
                                .toArray(String[]::new),
                        keyed.stream().map(command -> seal(command.answer())).toArray(String[]::new),
                        keyed.stream()
                                .map(command -> command.tx().caller().orgGuid())
                                .toArray(UUID[]::new),
                        now.plus(LIFETIME),
                        now)
                .invoke(stored -> {
                    if (stored < keyed.size()) {
                        throw conflict();
                    }
                });
    }

    /** The first answer under this key. If there is none, the refusal stands. */
    <T> Uni<Answer<T>> recall(IdempotencyKey key, RuntimeException refusal) {
        return sessions.withStatelessSession(
                        session -> new Sql(session).select(RECALL, key.scope(), OffsetDateTime.now(clock)))
                .map(found -> {
                    Object[] row = found.stream().findFirst().orElseThrow(() -> refusal);
                    if (!key.request().equals(row[0])) {
                        throw conflict();
                    }
                    Remembered first = Json.load(vault.open((String) row[1]), Remembered.class);
                    return new Answer<>(first.json(), first.revision(), null);
                });
    }

    Uni<?> amend(IdempotencyKey key, Answer<?> answer) {
        return sessions.withStatelessSession(session -> new Sql(session)
                .update("update idempotency set answer = $2 where scope = $1", key.scope(), seal(answer)));
    }

    private String seal(Answer<?> answer) {
        return vault.seal(Json.store(new Remembered(answer.json(), answer.revision())));
    }

    private static Refusal conflict() {
        return Refusal.about(Problem.IDEMPOTENCY_CONFLICT, "idempotency_key", "was already used with another body");
    }
}
