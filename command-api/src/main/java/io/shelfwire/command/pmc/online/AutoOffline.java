package io.shelfwire.command.pmc.online;

import static java.util.Objects.requireNonNull;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Reaction;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.event.Event;
import io.shelfwire.core.event.SourceRef;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.pvm.Brand;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Department;
import io.shelfwire.core.pvm.Division;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes products offline when their variant, or anything above it, stops being active.
 *
 * <p>It cannot miss one that is being published at that moment. The withdrawal waited for its turn behind any step in
 * progress, so that step's products are there to be found, and every later step skips them.
 */
@Singleton
final class AutoOffline implements Reaction {

    private static final int VARIANTS_AT_ONCE = 256;
    private static final int PRODUCTS_AT_ONCE = 512;

    /** A kind of record that can be withdrawn, and the variants at or under one of them. */
    private record Level<T extends Activatable<T>>(Kind<T> kind, Function<UUID, Where> variants) {}

    /** How far one transaction got. The variants up to {@code after} are done. */
    private record Progress(@Nullable UUID after, boolean finished) {}

    private static final List<Level<?>> LEVELS = List.of(
            new Level<>(Variant.KIND, Where::id),
            new Level<>(Style.KIND, id -> Where.of("style_id = ?", id)),
            new Level<>(Brand.KIND, id -> Where.of("brand_id = ?", id)),
            new Level<>(Category.KIND, Category::variantsUnder),
            new Level<>(
                    Department.KIND,
                    id -> Where.of("category_id in (select c.id from pvm_category c where c.department_id = ?)", id)),
            new Level<>(
                    Division.KIND,
                    id -> Where.of("category_id in (select c.id from pvm_category c where c.division_id = ?)", id)));

    private final Commands commands;

    AutoOffline(Commands commands) {
        this.commands = commands;
    }

    @Override
    public List<Kind<?>> follows() {
        return LEVELS.stream().<Kind<?>>map(Level::kind).toList();
    }

    @Override
    public Optional<Supplier<Uni<Void>>> to(Event event) {
        // An import deactivates a record only to edit it, and activates it again in the same transaction.
        if (event.requestContext().bulkJobId() != null) {
            return Optional.empty();
        }
        String status = event.data().path("status").asText();
        return LEVELS.stream()
                .filter(level -> event.concerns(level.kind())
                        && event.action().equals(level.kind().action(Change.StatusChanged.class)))
                .filter(level -> !status.equals(Json.word(Lifecycle.ACTIVE)))
                .findFirst()
                .map(level -> () -> sweep(
                        level,
                        event,
                        level.kind().noun() + " " + event.data().path("code").asText() + " became " + status,
                        null));
    }

    private Uni<Void> sweep(Level<?> level, Event event, String reason, @Nullable UUID after) {
        return commands.runAsSystem(
                        requireNonNull(event.requestContext().orgGuid()),
                        "auto-offline",
                        reason,
                        tx -> batch(tx, level, event, after))
                .chain(progress -> progress.finished()
                        ? Uni.createFrom().voidItem()
                        : sweep(level, event, reason, progress.after()));
    }

    /** If the record is active again, what has been put online since its withdrawal stays online. */
    private static <T extends Activatable<T>> Uni<Progress> batch(
            Transaction tx, Level<T> level, Event event, @Nullable UUID after) {
        UUID id = event.entity().id();
        tx.cite(new SourceRef("event", event.eventId().toString()));
        return tx.share(level.kind(), id, "id").chain(record -> tx.ids(
                        Variant.KIND, level.variants().apply(id).andIfGiven("id > ?", after), VARIANTS_AT_ONCE)
                .chain(variants -> {
                    Instant onlineBy = record.status() == Lifecycle.ACTIVE ? event.occurredAt() : null;
                    Where online = Where.among("variant_id", variants)
                            .and("state->'online_rev' is not null")
                            .andIfGiven("cast(state->>'online_at' as timestamptz) <= ?", onlineBy);
                    return tx.lockAll(Product.KIND, online, PRODUCTS_AT_ONCE).map(products -> {
                        products.forEach(product ->
                                tx.update(product, OnlineRules.takeOffline(product.state(), "SYSTEM.AUTO_OFFLINE")));
                        if (products.size() == PRODUCTS_AT_ONCE) {
                            return new Progress(after, false);
                        }
                        return variants.size() < VARIANTS_AT_ONCE
                                ? new Progress(null, true)
                                : new Progress(variants.get(variants.size() - 1), false);
                    });
                }));
    }
}
