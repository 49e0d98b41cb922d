package io.shelfwire.command.pmc.publish;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.pmc.online.OnlineRules;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.http.Shape;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pmc.ProductRevision;
import io.shelfwire.core.pmc.PublishRun;
import io.shelfwire.core.pmc.Stamps;
import io.shelfwire.core.pvm.Activatable;
import io.shelfwire.core.store.Each;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Singleton
final class Publisher implements Publishing {
    private static final int STEP = 256;
    private static final String REASON_CODE = "SYSTEM.RESTORE";

    /** The caller chooses the variants itself. */
    private static final PublishRun.Selector CHOSEN =
            new PublishRun.Selector(null, null, null, null, null, null, null, null, null, null);

    private final FileStore files;

    Publisher(FileStore files) {
        this.files = files;
    }

    @Override
    public Uni<Map<UUID, UUID>> publish(Transaction tx, UUID channelGuid, List<UUID> variantIds, String reason) {
        PublishRoutes.StartRun request = new PublishRoutes.StartRun(
                reason, CHOSEN, null, channelGuid, null, null, Shape.build(Stamps.class, field -> null), null);
        Map<UUID, UUID> revisions = new HashMap<>();
        return tx.shareTurn(Activatable.ON_SALE)
                .chain(() ->
                        tx.shareAll(SalesChannel.KIND, Where.id(channelGuid).and("status = 'active'"), 1))
                .map(channels -> tx.insert(
                        PublishRun.KIND,
                        PublishRules.start(request, channels, variantIds.size(), List.of(), files.location())))
                .chain(run -> finish(tx, run.id(), Where.ids(variantIds), revisions))
                .replaceWith(revisions);
    }

    @Override
    public Uni<?> restore(Transaction tx, UUID channelGuid, List<UUID> variantIds, Map<UUID, UUID> revisions) {
        return tx.shareTurn(Activatable.ON_SALE)
                .chain(() -> tx.lockAll(
                        Product.KIND,
                        variantIds.stream()
                                .map(variant -> Product.id(variant, channelGuid))
                                .toList()))
                .chain(products -> Each.inTurn(
                        products.values(),
                        product -> show(
                                tx,
                                product,
                                revisions.get(product.state().item().variantId()))));
    }

    private Uni<?> finish(Transaction tx, UUID runId, Where among, Map<UUID, UUID> revisions) {
        return tx.flush()
                .chain(() -> tx.lock(PublishRun.KIND, runId, "run_id"))
                .chain(run -> new PublishStep(tx, files, run).take(among, STEP))
                .invoke(report -> report.results().stream()
                        .filter(outcome -> outcome.revId() != null)
                        .forEach(outcome -> revisions.put(outcome.variantId(), outcome.revId())))
                .call(report -> report.status() == PublishRun.Status.RUNNING
                        ? finish(tx, runId, among, revisions)
                        : Uni.createFrom().voidItem());
    }

    private static Uni<Stored<Product>> show(Transaction tx, Stored<Product> record, @Nullable UUID revId) {
        Product product = record.state();
        if (Objects.equals(revId, product.onlineRevId())) {
            return Uni.createFrom().item(record);
        }
        if (revId == null) {
            return Uni.createFrom().item(tx.update(record, OnlineRules.takeOffline(product, REASON_CODE)));
        }
        return Candidates.requireOnSale(tx, product, "version_id")
                .chain(() -> tx.get(ProductRevision.KIND, revId, "version_id"))
                .map(revision ->
                        tx.update(record, OnlineRules.putOnline(product, revision.state(), REASON_CODE, tx.now())))
                .onFailure(Refusal.class)
                .recoverWithItem(record);
    }
}
