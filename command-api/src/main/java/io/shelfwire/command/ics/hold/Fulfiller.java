package io.shelfwire.command.ics.hold;

import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Hold;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.ics.Quantity;
import io.shelfwire.core.ics.Recipes;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;

@Singleton
final class Fulfiller implements Fulfilment {
    private static final String LINES = "lines";

    @Override
    public Uni<?> makeAvailable(Transaction tx, UUID facility, Map<UUID, Integer> amounts) {
        return amounts.isEmpty()
                ? Uni.createFrom().voidItem()
                : goods(tx, amounts)
                        .call(goods -> Positions.lock(tx, goods, facility).invoke(positions -> {
                            for (Goods wanted : goods) {
                                if (wanted.parts() != null) {
                                    throw Refusal.invalid("stock", "cannot be set for a kit");
                                }
                                BigDecimal more = wanted.amount()
                                        .subtract(positions
                                                .of(
                                                        facility,
                                                        wanted.pieces("stock").get(0))
                                                .available());
                                Movement movement = Movement.of(
                                        Movement.Type.ADJUSTMENT,
                                        Ids.next(),
                                        more.signum() < 0 ? Bucket.AVAILABLE : null,
                                        more.signum() > 0 ? Bucket.AVAILABLE : null);
                                positions.move(
                                        facility,
                                        wanted.of(more.abs()),
                                        movement.withReasonCode("INVENTORY.ADJUST"),
                                        "stock");
                            }
                        }));
    }

    @Override
    public Uni<UUID> reserve(Transaction tx, UUID facility, Map<UUID, Integer> amounts) {
        UUID id = Ids.next();
        Hold.Type type = Hold.Type.RESERVATION;
        return goods(tx, amounts)
                .chain(goods -> Positions.lock(tx, goods, facility).map(positions -> {
                    tx.insert(Hold.KIND, HoldRules.create(id, facility, type, goods, null, null));
                    positions.moveAll(
                            facility,
                            goods,
                            Movement.of(type.movement, id, Bucket.AVAILABLE, type.bucket)
                                    .withHoldId(id),
                            LINES);
                    return id;
                }));
    }

    @Override
    public Uni<?> ship(Transaction tx, UUID holdId) {
        return ifActive(tx, holdId, record -> {
            Hold hold = record.state();
            HoldRules.Drawn drawn = HoldRules.draw(hold, HoldRules.remaining(hold), HoldRules.Use.TAKE, LINES);
            tx.update(
                    record, Decision.of(HoldRules.endIfEmpty(drawn.hold(), Hold.Status.FULFILLED), new Hold.Shipped()));
            Movement movement = Movement.of(Movement.Type.SHIP, Ids.next(), hold.holdType().bucket, null)
                    .withHoldId(hold.id());
            return Positions.lockToTake(tx, drawn.goods(), hold.logicalGuid())
                    .invoke(positions -> positions.moveAll(hold.logicalGuid(), drawn.goods(), movement, LINES));
        });
    }

    @Override
    public Uni<?> release(Transaction tx, UUID holdId) {
        return ifActive(
                tx, holdId, hold -> Holds.release(tx, hold, HoldRules.remaining(hold.state()), Hold.Status.RELEASED));
    }

    private static Uni<?> ifActive(Transaction tx, UUID holdId, Function<Stored<Hold>, Uni<?>> work) {
        return tx.lock(Hold.KIND, Where.id(holdId).and(Where.status(Hold.Status.ACTIVE)))
                .call(found -> found.isEmpty() ? Uni.createFrom().voidItem() : work.apply(found.get()));
    }

    private static Uni<List<Goods>> goods(Transaction tx, Map<UUID, Integer> amounts) {
        return tx.flush().chain(() -> Recipes.of(tx, amounts.keySet())).map(recipes -> amounts.entrySet().stream()
                .map(line -> recipes.signed(
                        line.getKey(), new Quantity(BigDecimal.valueOf(line.getValue()), null), LINES, "qty"))
                .toList());
    }
}
