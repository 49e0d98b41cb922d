package io.shelfwire.query.pvm;

import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.paging.Cursor;
import io.shelfwire.core.paging.Page;
import io.shelfwire.core.paging.Paging;
import io.shelfwire.core.pvm.Alias;
import io.shelfwire.core.pvm.CatalogType;
import io.shelfwire.core.pvm.Identifier;
import io.shelfwire.core.pvm.IdentifierMove;
import io.shelfwire.core.pvm.Ogm;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.query.path.Queries;
import io.shelfwire.query.path.Reader;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Identifiers, aliases and codes: what a record is known by, and which record is known by a value. */
@Path("/")
public class IdentifierQueries {

    public record Resolution(
            Identifier.Type type,
            String value,
            Holder currentOwner,
            @Nullable List<Stored<IdentifierMove>> history,
            @Nullable Cursor historyNextToken) {}

    public record AliasResolution(
            Alias.Pair alias,
            UUID styleId,
            @Nullable UUID variantId,
            @Nullable String variantCode) {}

    public record CodeResolution(String code, CatalogType targetType, UUID targetId) {}

    private final Queries queries;

    IdentifierQueries(Queries queries) {
        this.queries = queries;
    }

    @GET
    @Path("/pvm/identifier/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List a variant's current and past identifiers")
    public Uni<Envelope<Page<Stored<Identifier>>>> identifiers(
            @RestQuery("variant_id") @NotNull UUID variantId,
            @RestQuery("style_id") @Nullable UUID styleId,
            @RestQuery("type") Identifier.@Nullable Type type,
            @RestQuery("include_transferred") @Nullable Boolean includeTransferred,
            @BeanParam Paging paging) {
        Where own = Where.of("variant_id = ?", variantId).andIfGiven("type = ?", type);
        Where where = Boolean.TRUE.equals(includeTransferred) ? own : own.and("not transferred");
        return queries.current(reader -> reader.get(Variant.KIND, Variant.named(variantId, styleId), "variant_id")
                .chain(() -> reader.page(Identifier.KIND, where, paging))
                .map(Page::withTextCursor));
    }

    @GET
    @Path("/pvm/identifier/history")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List the variants that an identifier came to and left, newest first")
    public Uni<Envelope<Page<Stored<IdentifierMove>>>> history(
            @RestQuery("type") @NotNull Identifier.Type type,
            @RestQuery("value") @NotNull String value,
            @BeanParam Paging paging) {
        return queries.current(reader -> history(reader, type, value, paging));
    }

    @GET
    @Path("/pvm/identifier/resolve")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Find the variant that has an identifier now; type sku also finds a variant's own SKU")
    public Uni<Envelope<Resolution>> resolve(
            @RestQuery("type") @NotNull Identifier.Type type,
            @RestQuery("value") @NotNull String value,
            @RestQuery("include_history") @Nullable Boolean includeHistory,
            @RestQuery("history_limit") @Nullable Long historyLimit,
            @RestQuery("history_next_token") @Nullable Cursor historyNextToken) {
        String canonical = Code.canonical(value);
        return queries.current(reader -> holder(reader, type, canonical).chain(holder -> {
            if (!Boolean.TRUE.equals(includeHistory)) {
                return Uni.createFrom().item(new Resolution(type, canonical, holder, null, null));
            }
            Optional<String> unused = reader.cursors().position(historyNextToken, "history_next_token");
            return history(reader, type, value, new Paging(historyLimit, historyNextToken))
                    .map(page -> new Resolution(type, canonical, holder, page.items(), page.nextToken()));
        }));
    }

    @GET
    @Path("/pvm/alias/list")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "List a variant's aliases")
    public Uni<Envelope<Page<Stored<Alias>>>> aliases(
            @RestQuery("variant_id") @NotNull UUID variantId, @BeanParam Paging paging) {
        return queries.current(reader -> reader.version(Variant.KIND, variantId, "variant_id")
                .chain(() -> reader.page(Alias.KIND, Where.LIVING.and("variant_id = ?", variantId), paging)));
    }

    @GET
    @Path("/pvm/resolve/alias")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Find the variant, or the style, that has an alias")
    public Uni<Envelope<AliasResolution>> resolveAlias(
            @RestQuery("tag") @NotNull String tag, @RestQuery("value") @NotNull String value) {
        return queries.current(
                reader -> reader.get(Alias.KIND, Where.LIVING.and("key = ?", new Alias.Pair(tag, value).key()), "value")
                        .map(Stored::state)
                        .map(alias -> new AliasResolution(
                                alias.pair(), alias.styleId(), alias.variantId(), alias.variantCode())));
    }

    @GET
    @Path("/pvm/resolve/code")
    @Access(Permission.READ_CATALOG)
    @Operation(summary = "Find the record that has a code: of the first kind that has one, unless a kind is named")
    public Uni<Envelope<CodeResolution>> resolveCode(
            @RestQuery("code") @NotNull String given, @RestQuery("target_type") @Nullable CatalogType type) {
        String code = Code.parse(given, "code");
        return queries.current(
                reader -> firstWith(reader, code, type == null ? List.of(CatalogType.values()) : List.of(type)));
    }

    private static Uni<CodeResolution> firstWith(Reader reader, String code, List<CatalogType> types) {
        if (types.isEmpty()) {
            throw Refusal.notFound("code");
        }
        return reader.find(types.get(0).kind(), Where.of("code = ?", code))
                .chain(found -> found.isEmpty()
                        ? firstWith(reader, code, types.subList(1, types.size()))
                        : Uni.createFrom()
                                .item(new CodeResolution(
                                        code,
                                        types.get(0),
                                        found.get().state() instanceof Ogm matrix
                                                ? matrix.ogmId()
                                                : found.get().id())));
    }

    private static Uni<Holder> holder(Reader reader, Identifier.Type type, String value) {
        return reader.find(Identifier.KIND, Identifier.valued(type, value).and("is_current"))
                .map(found -> found.map(
                                identifier -> Where.id(identifier.state().variantId()))
                        .or(() -> Optional.of(Where.LIVING.and("sku = ?", value))
                                .filter(own -> type == Identifier.Type.SKU))
                        .orElseThrow(() -> Refusal.notFound("value")))
                .chain(variant -> reader.get(Variant.KIND, variant, "value"))
                .map(variant -> new Holder(
                        variant.id(), variant.state().code(), variant.state().styleId()));
    }

    private static Uni<Page<Stored<IdentifierMove>>> history(
            Reader reader, Identifier.Type type, String value, Paging paging) {
        return reader.pageNewestFirst(IdentifierMove.KIND, Identifier.valued(type, value), paging)
                .map(Page::withTextCursor);
    }
}
