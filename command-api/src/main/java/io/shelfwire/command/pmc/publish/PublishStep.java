package io.shelfwire.command.pmc.publish;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pmc.ProductRevision;
import io.shelfwire.core.pmc.PublishRun;
import io.shelfwire.core.store.Revised;
import io.shelfwire.core.store.Revision;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One step of a run: it publishes the next variants on each of the run's channels. */
final class PublishStep {

    /** What became of one variant on one channel: a new revision, or a reason why not. */
    public record Outcome(
            UUID variantId,
            UUID channelGuid,
            @Nullable UUID productId,
            @Nullable Integer rev,
            @Nullable UUID revId,
            @Nullable String skippedReason) {}

    /** The step's own figures, and in {@code counts} those of the run so far. */
    public record Report(
            UUID runId,
            PublishRun.Status status,
            Revision revision,
            long processed,
            long publishOk,
            long publishSkipped,
            Map<String, Long> skippedReasons,
            PublishRun.Counts counts,
            List<Outcome> results)
            implements Revised {}

    private final Transaction tx;
    private final Stored<PublishRun> run;

    PublishStep(Transaction tx, Stored<PublishRun> run) {
        this.tx = tx;
        this.run = run;
    }

    Uni<Report> take(int size) {
        Where ownChannels = Where.ids(run.state().channels().channelGuids());
        return tx.shareAll(SalesChannel.KIND, ownChannels, PublishRules.MAX_CHANNELS)
                .chain(channels -> Candidates.next(tx, run.state(), size + 1).chain(found -> {
                    List<Candidate> due = PublishRules.fitting(found, size, channels.size());
                    return publishAll(due, channels).map(outcomes -> report(due, outcomes, found.size() > due.size()));
                }));
    }

    private Uni<List<Outcome>> publishAll(List<Candidate> candidates, List<SalesChannel> channels) {
        List<UUID> productIds = candidates.stream()
                .flatMap(candidate -> channels.stream()
                        .map(channel -> Product.id(candidate.variant().id(), channel.id())))
                .toList();
        return tx.lockAll(Product.KIND, productIds).map(products -> candidates.stream()
                .flatMap(candidate -> channels.stream().map(channel -> publish(candidate, channel, products)))
                .toList());
    }

    private Outcome publish(Candidate candidate, SalesChannel channel, Map<UUID, Stored<Product>> products) {
        UUID variantId = candidate.variant().id();
        Optional<String> skipped = PublishRules.reasonToSkip(candidate, channel, tx.now());
        if (skipped.isPresent()) {
            return new Outcome(variantId, channel.id(), null, null, null, skipped.get());
        }
        Stored<Product> before = products.get(Product.id(variantId, channel.id()));
        int rev = before == null ? 1 : before.state().maxRev() + 1;
        ProductRevision revision = PublishRules.stamp(
                run.state(), candidate, channel, rev, tx.caller().context(), tx.now());
        tx.save(Product.KIND, before, PublishRules.putOnline(revision, candidate, channel));
        tx.insertPart(ProductRevision.KIND, revision);
        return new Outcome(variantId, channel.id(), revision.productId(), rev, revision.revId(), null);
    }

    private Report report(List<Candidate> done, List<Outcome> outcomes, boolean more) {
        Map<String, Long> reasons = outcomes.stream()
                .flatMap(outcome -> Stream.ofNullable(outcome.skippedReason()))
                .collect(Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()));
        long skipped = reasons.values().stream().mapToLong(Long::longValue).sum();
        PublishRun.Counts counts = new PublishRun.Counts(done.size(), outcomes.size() - skipped, skipped, reasons);
        Stored<PublishRun> advanced = tx.update(run, PublishRules.advance(run.state(), done, counts, more));
        return new Report(
                run.id(),
                advanced.state().status(),
                advanced.revision(),
                done.size(),
                counts.publishOk(),
                skipped,
                reasons,
                advanced.state().counts(),
                outcomes);
    }
}
