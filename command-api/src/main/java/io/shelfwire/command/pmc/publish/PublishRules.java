package io.shelfwire.command.pmc.publish;

import io.shelfwire.command.path.Decision;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pmc.ProductRevision;
import io.shelfwire.core.pmc.PublishRun;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What a run may select, what it skips, and what it stamps. */
final class PublishRules {

    static final int MAX_CHANNELS = 64;

    /** Bounds one step's transaction, however many channels there are. */
    private static final int MAX_PRODUCTS_PER_STEP = 1024;

    private static final int MAX_CHARACTERS_PER_STEP = 4 << 20;

    private PublishRules() {}

    static void requireOneSelector(PublishRun.Selector selector) {
        if (selector.variantId() != null && selector.styleId() == null) {
            throw Refusal.invalid("style_id", "is required with variant_id");
        }
        long named = Stream.of(
                        selector.styleId(),
                        selector.brandId(),
                        selector.vendorId(),
                        selector.manufacturerId(),
                        selector.categoryId())
                .filter(Objects::nonNull)
                .count();
        if (named > 1) {
            throw Refusal.invalid(
                    "selector", "must be just one of style_id, brand_id, vendor_id, manufacturer_id and category_id");
        }
        if (named == 0 && !Boolean.TRUE.equals(selector.confirmAll())) {
            throw Refusal.invalid("confirm_all", "must be true to publish without a selector");
        }
    }

    static Decision<PublishRun> start(PublishRoutes.StartRun request, List<SalesChannel> channels) {
        if (request.packRefs() != null && !request.packRefs().isEmpty()) {
            // The platform holds no content packs, so no reference can name one.
            throw Refusal.notFound("pack_refs[0].pack_id");
        }
        if (channels.isEmpty()) {
            throw new Refusal(Problem.INVALID_STATE, "No active sales channel matches.");
        }
        if (channels.size() > MAX_CHANNELS) {
            throw Refusal.invalid("channel_code", "must narrow the run to at most " + MAX_CHANNELS + " channels");
        }
        PublishRun run = new PublishRun(
                Ids.next(),
                PublishRun.Status.RUNNING,
                request.reason(),
                request.selector(),
                new PublishRun.Channels(channels.stream().map(SalesChannel::id).toList()),
                request.stamps(),
                PublishRun.Counts.NONE,
                null);
        return Decision.of(run, new PublishRun.Started());
    }

    /** How many variants the next step takes. */
    static int stepSize(PublishRun run, int asked) {
        if (run.status() != PublishRun.Status.RUNNING) {
            throw Refusal.about(Problem.INVALID_STATE, "run_id", "names a run that is " + Json.word(run.status()));
        }
        return Math.min(
                asked, MAX_PRODUCTS_PER_STEP / run.channels().channelGuids().size());
    }

    /** The first of the candidates whose snapshots fit in one step; never none. */
    static List<Candidate> fitting(List<Candidate> candidates, int size, int channels) {
        int count = 0;
        for (long characters = 0;
                count < Math.min(size, candidates.size()) && characters < MAX_CHARACTERS_PER_STEP;
                count++) {
            characters += (long) channels * Json.store(candidates.get(count)).length();
        }
        return candidates.subList(0, count);
    }

    static Optional<String> reasonToSkip(Candidate candidate, SalesChannel channel, Instant now) {
        if (channel.status() != SalesChannel.Status.ACTIVE) {
            return Optional.of("channel_not_active");
        }
        if (candidate.style().status() != Lifecycle.ACTIVE) {
            return Optional.of("style_not_active");
        }
        if (candidate.variant().status() != Lifecycle.ACTIVE) {
            return Optional.of("variant_not_active");
        }
        return candidate.variant().isSellable(now) ? Optional.empty() : Optional.of("not_sellable");
    }

    static ProductRevision stamp(
            PublishRun run, Candidate candidate, SalesChannel channel, int rev, RequestContext by, Instant now) {
        return new ProductRevision(
                Product.id(candidate.variant().id(), channel.id()),
                candidate.variant().id() + "#" + channel.id(),
                rev,
                Ids.next(),
                run.id(),
                run.reason(),
                now,
                by.actor(),
                by.sessionFingerprint(),
                by.apiKeyFingerprint(),
                run.stamps(),
                new ProductRevision.Snapshot(candidate.style(), candidate.variant()));
    }

    static Decision<Product> putOnline(ProductRevision revision, Candidate candidate, SalesChannel channel) {
        Product.Outlet outlet = new Product.Outlet(
                channel.id(),
                channel.channelCode(),
                channel.marketCode(),
                channel.logicalGuid(),
                channel.localeCodes(),
                channel.defaultLocaleCode());
        Product product = new Product(
                revision.productId(),
                revision.productKey(),
                candidate.item(),
                outlet,
                revision.stamps(),
                revision.rev(),
                revision.revId(),
                "SYSTEM.PUBLISH",
                revision.rev(),
                revision.publishReason(),
                revision.publishRunId(),
                revision.publishedAt());
        return Decision.of(product, new Product.Published(revision));
    }

    static Decision<PublishRun> advance(PublishRun run, List<Candidate> done, PublishRun.Counts counts, boolean more) {
        PublishRun counted = run.withCounts(run.counts().plus(counts));
        return more
                ? Decision.of(
                        counted.withLastVariantId(
                                done.get(done.size() - 1).variant().id()),
                        new PublishRun.Advanced())
                : Decision.of(
                        counted.withStatus(
                                PublishRun.Status.MACHINE.move(counted.status(), PublishRun.Status.COMPLETED)),
                        new PublishRun.Completed());
    }
}
