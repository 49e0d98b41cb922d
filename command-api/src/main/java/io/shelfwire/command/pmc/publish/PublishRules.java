package io.shelfwire.command.pmc.publish;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.pmc.online.OnlineRules;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.files.FileStore;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.pmc.ContentPack;
import io.shelfwire.core.pmc.ManifestPart;
import io.shelfwire.core.pmc.PackRef;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pmc.ProductBuilder;
import io.shelfwire.core.pmc.ProductRevision;
import io.shelfwire.core.pmc.PublishProfile;
import io.shelfwire.core.pmc.PublishRun;
import io.shelfwire.core.pvm.Alias;
import io.shelfwire.core.pvm.Identifier;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

    static PackRef ref(ContentPack pack, PublishRoutes.NamedPack named, List<PackRef> earlier, String path) {
        if (pack.packStatus() != ContentPack.Status.ACTIVE) {
            throw Refusal.about(Problem.INVALID_STATE, path + "pack_id", "names a pack whose upload is not complete");
        }
        if (named.packKind() != null && !named.packKind().equals(pack.packKind())) {
            throw Refusal.invalid(path + "pack_kind", "is not the pack's kind, which is " + pack.packKind());
        }
        if (earlier.contains(pack.ref())) {
            throw Refusal.invalid(path + "pack_id", "is named twice");
        }
        return pack.ref();
    }

    static PublishProfile profile(PublishProfile had, ProfileRoutes.SetProfile given) {
        if (given.requiredAliasTags() != null
                && !given.requiredAliasTags().stream()
                        .allMatch(tag -> tag.strip().matches(Alias.TAG))) {
            throw Refusal.invalid("required_alias_tags", "must each match " + Alias.TAG);
        }
        return new PublishProfile(
                had.id(),
                had.channelCode(),
                requireNonNullElse(given.requiredSku(), had.requiredSku()),
                requireNonNullElse(given.requiredIdentifierTypes(), had.requiredIdentifierTypes()).stream()
                        .distinct()
                        .toList(),
                requireNonNullElse(given.requiredAliasTags(), had.requiredAliasTags()).stream()
                        .map(tag -> tag.strip().toLowerCase(Locale.ROOT))
                        .distinct()
                        .toList());
    }

    static Decision<PublishRun> start(
            PublishRoutes.StartRun request,
            List<SalesChannel> channels,
            long variants,
            List<PackRef> packs,
            FileStore.Location store) {
        if (channels.isEmpty()) {
            throw new Refusal(Problem.INVALID_STATE, "No active sales channel matches.");
        }
        if (channels.size() > MAX_CHANNELS) {
            throw Refusal.invalid("channel_code", "must narrow the run to at most " + MAX_CHANNELS + " channels");
        }
        UUID id = Ids.next();
        PublishRun run = new PublishRun(
                id,
                PublishRun.Status.RUNNING,
                request.reason(),
                request.selector(),
                new PublishRun.Channels(channels.stream().map(SalesChannel::id).toList()),
                packs,
                request.stamps(),
                variants,
                PublishRun.Counts.NONE,
                store.name(),
                FileStore.LASTING + "manifests/" + id + "/",
                ManifestPart.SCHEMA_VERSION,
                0,
                null);
        return Decision.of(run, new PublishRun.Started());
    }

    static Decision<PublishRun> cancel(PublishRun run) {
        return Decision.of(
                run.withStatus(PublishRun.Status.MACHINE.move(run.status(), PublishRun.Status.CANCELED)),
                new PublishRun.Canceled());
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
            characters += (long) channels
                    * Json.store(candidates.get(count).snapshot()).length();
        }
        return candidates.subList(0, count);
    }

    static Optional<String> reasonToSkip(
            Candidate candidate, SalesChannel channel, @Nullable PublishProfile profile, Instant now) {
        if (channel.status() != SalesChannel.Status.ACTIVE) {
            return Optional.of("channel_not_active");
        }
        if (candidate.withdrawn() != null) {
            return Optional.of(candidate.withdrawn() + "_not_active");
        }
        if (candidate.snapshot().style().status() != Lifecycle.ACTIVE) {
            return Optional.of("style_not_active");
        }
        if (candidate.variant().status() != Lifecycle.ACTIVE) {
            return Optional.of("variant_not_active");
        }
        if (!candidate.variant().isSellable(now)) {
            return Optional.of("not_sellable");
        }
        return profile == null ? Optional.empty() : lack(candidate.snapshot().names(), profile);
    }

    /** An identifier of type {@code sku} will do for a SKU. */
    private static Optional<String> lack(ProductRevision.Names names, PublishProfile profile) {
        if (profile.requiredSku() && !has(names.identifierKeys(), Json.word(Identifier.Type.SKU))) {
            return Optional.of("missing_sku");
        }
        if (!profile.requiredIdentifierTypes().stream()
                .allMatch(type -> has(names.identifierKeys(), Json.word(type)))) {
            return Optional.of("missing_identifier");
        }
        return profile.requiredAliasTags().stream().allMatch(tag -> has(names.aliasKeys(), tag))
                ? Optional.empty()
                : Optional.of("missing_alias");
    }

    private static boolean has(List<String> keys, String kind) {
        return keys.stream().anyMatch(key -> key.startsWith(kind + "#"));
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
                run.packRefs(),
                run.stamps(),
                candidate.snapshot());
    }

    static Decision<Product> putOnline(ProductRevision revision, SalesChannel channel) {
        Product head = ProductBuilder.builder()
                .productId(revision.productId())
                .productKey(revision.productKey())
                .outlet(Product.Outlet.of(channel))
                .maxRev(revision.rev())
                .lastPublishReason(revision.publishReason())
                .lastPublishRunId(revision.publishRunId())
                .lastPublishAt(revision.publishedAt())
                .build();
        return Decision.of(
                OnlineRules.showing(head, revision, "SYSTEM.PUBLISH", revision.publishedAt()),
                new Product.Published(revision));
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
