package io.shelfwire.command.pmc.publish;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.pmc.ManifestPart;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pmc.ProductRevision;
import io.shelfwire.core.pmc.PublishProfile;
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

    /** What became of one variant on one channel: a new revision, or a reason why not. It is also a line of the manifest. */
    public record Outcome(
            UUID variantId,
            UUID channelGuid,
            @Nullable UUID productId,
            @Nullable Integer rev,
            @Nullable UUID revId,
            @Nullable String skippedReason) {}

    /** The step's own figures, and in {@code counts} those of the run so far. A step that found nothing has no manifest. */
    public record Report(
            UUID runId,
            PublishRun.Status status,
            Revision revision,
            long processed,
            long publishOk,
            long publishSkipped,
            Map<String, Long> skippedReasons,
            PublishRun.Counts counts,
            @Nullable Integer manifestPart,
            @Nullable Integer manifestSchemaVersion,
            @Nullable String manifestKey,
            @Nullable String manifestHash,
            List<Outcome> results)
            implements Revised {}

    /** A channel, with the profile of its code if there is one. */
    private record Outlet(SalesChannel channel, @Nullable PublishProfile profile) {}

    private final Transaction tx;
    private final FileStore files;
    private final Stored<PublishRun> run;

    PublishStep(Transaction tx, FileStore files, Stored<PublishRun> run) {
        this.tx = tx;
        this.files = files;
        this.run = run;
    }

    Uni<Report> take(Where among, int size) {
        return outlets().chain(outlets -> Candidates.next(tx, run.state(), among, size + 1)
                .chain(found -> {
                    List<Candidate> due = PublishRules.fitting(found, size, outlets.size());
                    if (due.isEmpty()) {
                        return Uni.createFrom().item(report(due, List.of(), null, false));
                    }
                    return publishAll(due, outlets).chain(outcomes -> Manifests.write(files, run.state(), outcomes)
                            .invoke(part -> tx.insertPart(ManifestPart.KIND, part))
                            .map(part -> report(due, outcomes, part, found.size() > due.size())));
                }));
    }

    private Uni<List<Outlet>> outlets() {
        return tx.shareAll(
                        SalesChannel.KIND, Where.ids(run.state().channels().channelGuids()), PublishRules.MAX_CHANNELS)
                .chain(channels -> tx.byId(
                                PublishProfile.KIND,
                                channels.stream().map(this::profileId).toList())
                        .map(profiles -> channels.stream()
                                .map(channel -> new Outlet(channel, profiles.get(profileId(channel))))
                                .toList()));
    }

    private UUID profileId(SalesChannel channel) {
        return PublishProfile.id(run.orgGuid(), channel.channelCode());
    }

    private Uni<List<Outcome>> publishAll(List<Candidate> candidates, List<Outlet> outlets) {
        List<UUID> productIds = candidates.stream()
                .flatMap(candidate -> outlets.stream()
                        .map(outlet -> Product.id(
                                candidate.variant().id(), outlet.channel().id())))
                .toList();
        return tx.lockAll(Product.KIND, productIds).map(products -> candidates.stream()
                .flatMap(candidate -> outlets.stream().map(outlet -> publish(candidate, outlet, products)))
                .toList());
    }

    private Outcome publish(Candidate candidate, Outlet outlet, Map<UUID, Stored<Product>> products) {
        UUID variantId = candidate.variant().id();
        SalesChannel channel = outlet.channel();
        Optional<String> skipped = PublishRules.reasonToSkip(candidate, channel, outlet.profile(), tx.now());
        if (skipped.isPresent()) {
            return new Outcome(variantId, channel.id(), null, null, null, skipped.get());
        }
        Stored<Product> before = products.get(Product.id(variantId, channel.id()));
        int rev = before == null ? 1 : before.state().maxRev() + 1;
        ProductRevision revision = PublishRules.stamp(
                run.state(), candidate, channel, rev, tx.caller().context(), tx.now());
        tx.save(Product.KIND, before, PublishRules.putOnline(revision, channel));
        tx.insertPart(ProductRevision.KIND, revision);
        return new Outcome(variantId, channel.id(), revision.productId(), rev, revision.revId(), null);
    }

    private Report report(List<Candidate> done, List<Outcome> outcomes, @Nullable ManifestPart part, boolean more) {
        Map<String, Long> reasons = outcomes.stream()
                .flatMap(outcome -> Stream.ofNullable(outcome.skippedReason()))
                .collect(Collectors.groupingBy(Function.identity(), TreeMap::new, Collectors.counting()));
        long skipped = reasons.values().stream().mapToLong(Long::longValue).sum();
        PublishRun.Counts counts = new PublishRun.Counts(done.size(), outcomes.size() - skipped, skipped, reasons);
        PublishRun written = part == null ? run.state() : run.state().withManifestParts(part.manifestPart());
        Stored<PublishRun> advanced = tx.update(run, PublishRules.advance(written, done, counts, more));
        return new Report(
                run.id(),
                advanced.state().status(),
                advanced.revision(),
                done.size(),
                counts.publishOk(),
                skipped,
                reasons,
                advanced.state().counts(),
                part == null ? null : part.manifestPart(),
                part == null ? null : part.manifestSchemaVersion(),
                part == null ? null : part.manifestKey(),
                part == null ? null : part.manifestHash(),
                outcomes);
    }
}
