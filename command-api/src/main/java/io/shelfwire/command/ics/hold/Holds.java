package io.shelfwire.command.ics.hold;

import io.shelfwire.command.ics.stock.Positions;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.event.Change;
import io.shelfwire.core.ics.Bucket;
import io.shelfwire.core.ics.Goods;
import io.shelfwire.core.ics.Hold;
import io.shelfwire.core.ics.Movement;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;

/** What the commands on holds share. A hold is locked before any position. */
public final class Holds {

    private Holds() {}

    /** A hold at the caller's facility that can still be drawn on. */
    public static Uni<Stored<Hold>> lock(Transaction tx, UUID holdId, String field) {
        return tx.lock(Hold.KIND, tx.caller().here(holdId), field)
                .invoke(hold -> HoldRules.requireUsable(hold.state(), tx.now(), field));
    }

    /** Makes these goods of a locked hold available again. It ends in this status if that is all of it. */
    static Uni<HoldRoutes.ReleasedHold> release(
            Transaction tx, Stored<Hold> record, List<Goods> goods, Hold.Status end) {
        Hold hold = record.state();
        HoldRules.Drawn drawn = HoldRules.draw(hold, goods, HoldRules.Use.TAKE, "lines");
        Movement movement = Movement.of(Movement.Type.RELEASE, hold.id(), hold.holdType().bucket, Bucket.AVAILABLE)
                .withHoldId(hold.id());
        Change change = end == Hold.Status.EXPIRED ? new Hold.Expired() : new Hold.Released();
        return Positions.lock(tx, drawn.goods(), hold.logicalGuid()).map(positions -> {
            Stored<Hold> released = tx.update(record, Decision.of(HoldRules.endIfEmpty(drawn.hold(), end), change));
            positions.moveAll(hold.logicalGuid(), drawn.goods(), movement, "lines");
            return new HoldRoutes.ReleasedHold(released, positions.at(hold.logicalGuid()));
        });
    }
}
