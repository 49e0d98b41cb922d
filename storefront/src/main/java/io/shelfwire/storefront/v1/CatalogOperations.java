package io.shelfwire.storefront.v1;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.core.sfm.ShopVersion;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.ReadOnlyLookup;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.storefront.Camel;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.Tag;
import io.shelfwire.storefront.catalog.Draft;
import io.shelfwire.storefront.catalog.Drafts;
import io.shelfwire.storefront.catalog.ProductInput;
import io.shelfwire.storefront.catalog.Versions;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a user key can do with storefronts and their products. */
@Singleton
final class CatalogOperations {

    private static final String STOREFRONT = "/v1/storefronts/{storefrontId}";

    record OneStorefront(
            Shown.ShownStorefront storefront,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Shown.Shortfall> errors) {}

    record OneProduct(Shown.ShownProduct product) {}

    /** One with an id is that product, and one without is new. */
    record ListedInput(@Nullable String id, @JsonUnwrapped ProductInput input) {}

    record AllProducts(@Size(max = 2000) @Nullable List<ListedInput> products) {}

    record Publish(@Nullable String versionId) {}

    record ShownVersion(String id, Instant createdAt, boolean published) {}

    record ShownVersions(List<ShownVersion> versions) {}

    private final Desk desk;
    private final Records records;
    private final Drafts drafts;
    private final Versions versions;
    private final Shown shown;

    CatalogOperations(Desk desk, Records records, Drafts drafts, Versions versions, Shown shown) {
        this.desk = desk;
        this.records = records;
        this.drafts = drafts;
        this.versions = versions;
        this.shown = shown;
    }

    List<Operation> all() {
        AgentKey.Scope write = AgentKey.Scope.WRITE_CATALOG;
        return List.of(
                Operation.of(
                                "POST /v1/storefronts",
                                write,
                                "Create a draft storefront, with up to 100 products. Those beyond the plan are left out, with status 207.",
                                201,
                                OneStorefront.class,
                                this::create)
                        .taking(List.of(ShopProfile.class, Manifest.Products.class), "name")
                        .asTool("create_storefront"),
                Operation.of(
                        "GET " + STOREFRONT,
                        AgentKey.Scope.READ_CATALOG,
                        "Get a storefront's draft.",
                        200,
                        OneStorefront.class,
                        this::get),
                Operation.of(
                                "PATCH " + STOREFRONT,
                                write,
                                "Change a storefront's draft. Objects merge, arrays replace, and null clears.",
                                200,
                                OneStorefront.class,
                                this::update)
                        .taking(List.of(ShopProfile.class, AllProducts.class))
                        .asTool("update_storefront"),
                Operation.of(
                                "POST " + STOREFRONT + "/products",
                                write,
                                "Add a product to a storefront's draft.",
                                201,
                                OneProduct.class,
                                this::addProduct)
                        .taking(List.of(ProductInput.class), "title", "price")
                        .asTool("create_product"),
                Operation.of(
                                "PATCH " + STOREFRONT + "/products/{productId}",
                                write,
                                "Change a product in the draft. Null clears a field. Stock changes at once.",
                                200,
                                OneProduct.class,
                                this::updateProduct)
                        .taking(List.of(ProductInput.class))
                        .asTool("update_product"),
                Operation.of(
                                "POST " + STOREFRONT + "/publish",
                                AgentKey.Scope.PUBLISH,
                                "Make the draft, or an earlier version, public. Ask the merchant first.",
                                200,
                                OneStorefront.class,
                                this::publish)
                        .taking(List.of(Publish.class))
                        .asTool("publish_storefront"),
                Operation.of(
                        "GET " + STOREFRONT + "/versions",
                        AgentKey.Scope.READ_CATALOG,
                        "List the versions that can be published again, newest first.",
                        200,
                        ShownVersions.class,
                        this::listVersions));
    }

    private Uni<Reply> create(Ask ask) {
        return desk.edit(ask, (tx, account) -> {
            Manifest manifest = Manifest.read(ask.call(), ask.body(), account.holder(), null, "");
            return drafts.create(tx, account, manifest.profile(), manifest.products(), "")
                    .chain(storefront -> Drafts.reread(tx, storefront, Where.ANY))
                    .map(draft -> {
                        List<Shown.Shortfall> errors =
                                shown.shortfall(account, manifest.products(), draft.storefront(), ask.call());
                        return Reply.of(errors == null ? 201 : 207, new OneStorefront(shown.storefront(draft), errors));
                    });
        });
    }

    private Uni<Reply> get(Ask ask) {
        return draft(records.in(ask.agent().org().id()), ask, Where.ANY).map(this::reply);
    }

    private Uni<Reply> update(Ask ask) {
        return desk.edit(ask, (tx, account) -> draft(tx, ask, Where.ANY)
                .chain(draft -> {
                    Manifest.requireSupported(ask.body(), "");
                    ShopProfile profile =
                            ask.call().bind(Camel.patched(draft.profile(), ask.body()), ShopProfile.class, "");
                    return drafts.change(
                            tx, account, draft, profile, ask.body().has("products") ? wishes(draft, ask) : null);
                })
                .chain(storefront -> Drafts.reread(tx, storefront, Where.ANY))
                .map(this::reply));
    }

    private Uni<Reply> addProduct(Ask ask) {
        return desk.edit(ask, (tx, account) -> storefront(tx, ask).chain(storefront -> drafts.addProduct(
                        tx, account, storefront.state(), Drafts.Wish.of(ask.bind(ProductInput.class), ""))
                .chain(id -> product(201, tx, storefront, id))));
    }

    private Uni<Reply> updateProduct(Ask ask) {
        return desk.edit(
                ask, (tx, account) -> draft(tx, ask, Where.id(ask.productId())).chain(draft -> {
                    Draft.Item item = draft.items().stream().findFirst().orElseThrow(() -> Denial.Code.PRODUCT_NOT_FOUND
                            .deny()
                            .about("productId"));
                    ProductInput input =
                            ask.call().bind(Camel.patched(item.asInput(), ask.body()), ProductInput.class, "");

                    return drafts.changeProduct(tx, draft.storefront().state(), changed(item, input, ask.body(), ""))
                            .chain(id -> product(200, tx, draft.storefront(), id));
                }));
    }

    private Uni<Reply> publish(Ask ask) {
        return desk.edit(ask, (tx, account) -> {
            if (!account.plan().publishable()) {
                throw Denial.Code.PLAN_BLOCKS_PUBLISH.deny().under(account.plan());
            }
            String version = ask.bind(Publish.class).versionId();
            return draft(tx, ask, Where.ANY).chain(draft -> versions.publish(
                            tx,
                            account,
                            draft,
                            version == null ? null : Tag.VER.off(version).orElse(Ids.UNKNOWN))
                    .map(storefront -> reply(new Draft(storefront, draft.items()))));
        });
    }

    private Uni<Reply> listVersions(Ask ask) {
        ReadOnlyLookup org = records.in(ask.agent().org().id());
        return storefront(org, ask)
                .chain(storefront -> org.query(
                        "select id, created_at from " + ShopVersion.KIND.table(),
                        Draft.itemsOf(storefront.id()),
                        "order by id desc",
                        row -> new ShownVersion(
                                Tag.VER.on(row.getUUID(0)),
                                row.getOffsetDateTime(1).toInstant(),
                                row.getUUID(0).equals(storefront.state().versionId()))))
                .map(all -> Reply.of(200, new ShownVersions(all)));
    }

    private static List<Drafts.Wish> wishes(Draft draft, Ask ask) {
        Map<String, Draft.Item> unclaimed = new HashMap<>();
        draft.items().forEach(item -> unclaimed.put(Tag.PRD.on(item.record().id()), item));
        List<Drafts.Wish> wishes = new ArrayList<>();
        for (ListedInput product :
                requireNonNullElse(ask.bind(AllProducts.class).products(), List.<ListedInput>of())) {
            String path = "products[" + wishes.size() + "].";
            Draft.Item before = unclaimed.remove(product.id());
            if (product.id() != null && before == null) {
                throw Denial.Code.PRODUCT_NOT_FOUND.deny().about(path + "id");
            }
            wishes.add(
                    before == null
                            ? Drafts.Wish.of(product.input(), path)
                            : changed(
                                    before,
                                    product.input(),
                                    ask.body().path("products").path(wishes.size()),
                                    path));
        }
        return wishes;
    }

    /** Stock is live, so a request that does not mention it leaves it alone. */
    private static Drafts.Wish changed(Draft.Item before, ProductInput input, JsonNode given, String path) {
        return new Drafts.Wish(
                before, input, given.has("stock") ? input.stock() != null : before.available() != null, path);
    }

    private Reply reply(Draft draft) {
        return Reply.of(200, new OneStorefront(shown.storefront(draft), null));
    }

    private static Uni<Reply> product(int status, Transaction tx, Stored<Storefront> storefront, UUID id) {
        return Drafts.reread(tx, storefront, Where.id(id))
                .map(draft -> Reply.of(
                        status, new OneProduct(Shown.product(draft.items().get(0)))));
    }

    private static Uni<Draft> draft(Lookup org, Ask ask, Where which) {
        return storefront(org, ask).chain(storefront -> Draft.read(org, storefront, which));
    }

    private static Uni<Stored<Storefront>> storefront(Lookup org, Ask ask) {
        return org.find(Storefront.KIND, ask.storefrontId())
                .map(found -> found.orElseThrow(
                        () -> Denial.Code.STOREFRONT_NOT_FOUND.deny().about("storefrontId")));
    }
}
