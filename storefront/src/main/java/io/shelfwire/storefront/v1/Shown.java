package io.shelfwire.storefront.v1;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.Language;
import io.shelfwire.core.sfm.Plan;
import io.shelfwire.core.sfm.ShopItem;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Stored;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.Tag;
import io.shelfwire.storefront.catalog.Draft;
import io.shelfwire.storefront.catalog.Drafts;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Accounts, storefronts and products as {@code /v1} shows them. */
@Singleton
final class Shown {
    record Limits(int storefronts, int products, boolean publishable) {}

    record ShownPlan(Plan.Tier tier, Limits limits) {}

    record ShownUser(
            String id,
            String email,
            String displayName,
            Language language,
            Currency currency,
            String country,
            String businessType,
            String sourceAgent,
            Account.Status verificationStatus,
            boolean agentBootstrapped,
            @Nullable Instant tosAcceptedAt,
            ShownPlan plan,
            @Nullable Integer planQuantity,
            List<UserEvent> lastUserEvents,
            Instant createdAt) {}

    record UserEvent(String type, Instant at) {}

    record ShownProduct(
            String id,
            String title,
            BigDecimal price,
            @Nullable BigDecimal stock,
            @JsonUnwrapped ShopItem.Display display,
            boolean imageProcessingPending,
            Instant createdAt,
            Instant updatedAt) {}

    record ShopLinks(String previewUrl, @Nullable String publicUrl, String editUrl) {}

    record ShownStorefront(
            String id,
            @JsonUnwrapped ShopProfile profile,
            boolean published,
            @Nullable Instant publishedDate,
            @Nullable String versionId,
            List<ShownProduct> products,
            @JsonProperty("_links") ShopLinks links) {}

    /** The products of a manifest that were beyond the plan. {@code details} repeats {@code recovery}, since clients know it by either name. */
    record Shortfall(
            Denial.Type type,
            Denial.Code code,
            String message,
            String param,
            String doc,
            boolean recoverable,
            Recovery recovery,
            Recovery details) {}

    record Recovery(int skippedCount, List<Skipped> skippedProducts, Errors.Upgrade upgrade) {}

    record Skipped(int index, String title) {}

    private final Addresses addresses;
    private final Errors errors;
    private final Clock clock;

    Shown(Addresses addresses, Errors errors, Clock clock) {
        this.addresses = addresses;
        this.errors = errors;
        this.clock = clock;
    }

    static ShownUser user(Stored<Account> record) {
        Account account = record.state();
        Account.Holder holder = account.holder();
        Plan plan = account.plan();
        return new ShownUser(
                Tag.USR.on(account.id()),
                holder.email(),
                holder.displayName(),
                holder.language(),
                holder.currency(),
                holder.country(),
                holder.businessType(),
                holder.sourceAgent(),
                account.status(),
                account.status() == Account.Status.PENDING,
                account.tosAcceptedAt(),
                new ShownPlan(plan.tier, new Limits(account.maxStorefronts(), plan.products, plan.publishable())),
                account.planQuantity(),
                Stream.ofNullable(account.verifiedAt())
                        .map(at -> new UserEvent("user.verified", at))
                        .toList(),
                record.createdAt());
    }

    /** Images are linked to where they are, so none is ever pending. */
    static ShownProduct product(Draft.Item item) {
        return new ShownProduct(
                Tag.PRD.on(item.record().id()),
                item.title(),
                item.price(),
                item.available(),
                item.display(),
                false,
                item.record().createdAt(),
                Collections.max(
                        List.of(item.record().updatedAt(), item.variant().updatedAt())));
    }

    ShownStorefront storefront(Draft draft) {
        Storefront storefront = draft.storefront().state();
        UUID version = storefront.versionId();
        return new ShownStorefront(
                Tag.STF.on(storefront.id()),
                storefront.draft(),
                version != null,
                storefront.publishedAt(),
                version == null ? null : Tag.VER.on(version),
                draft.items().stream().map(Shown::product).toList(),
                new ShopLinks(
                        addresses.preview(draft.storefront(), clock.instant()),
                        addresses.shop(storefront),
                        addresses.at("/console/#/shop/shops/" + storefront.id())));
    }

    /** Nothing if they all fitted. */
    @Nullable List<Shortfall> shortfall(Account account, List<Drafts.Wish> products, Stored<Storefront> storefront, Call call) {
        int limit = account.plan().products;
        List<Skipped> skipped = IntStream.range(limit, products.size())
                .mapToObj(i -> new Skipped(i, products.get(i).input().title()))
                .toList();
        Recovery recovery = new Recovery(
                skipped.size(),
                skipped,
                errors.upgrade(account.plan(), addresses.preview(storefront, clock.instant())));
        return skipped.isEmpty()
                ? null
                : List.of(new Shortfall(
                        Denial.Type.PLAN_LIMIT,
                        Denial.Code.PRODUCTS_OVER_LIMIT,
                        Errors.wordsFor(call).say("products_over_limit", limit, skipped.size()),
                        "products",
                        errors.doc(),
                        true,
                        recovery,
                        recovery));
    }
}
