package io.shelfwire.core.access;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.core.Service;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.event.RequestContext;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.ofm.CostCentre;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.store.Code;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lookup;
import io.shelfwire.core.store.Where;
import io.smallrye.mutiny.Uni;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a call says about its own context, in headers, top-level fields and {@code request_context}. Nothing here is
 * believed: a claim must agree with what the credential established, and only labels and codes are carried on.
 */
final class Claims {

    /** Anything else in a supplied context, the session secret above all, is never read. */
    record Supplied(
            @Nullable String orgcode,
            @Nullable UUID orgGuid,
            @Nullable UUID logicalGuid,
            @Nullable String channelCode,
            @Nullable String cccode,
            @Nullable String actor,
            @Nullable List<Role> roles,
            RequestContext.@Nullable Source contextSource,
            @Nullable String sessionFingerprint,
            @Nullable String apiKeyFingerprint) {}

    record TopLevel(
            @Nullable String orgcode,
            @Nullable UUID orgGuid,
            @Nullable String cccode,
            @Nullable String actor) {}

    private static final String FIELD = "request_context";
    private static final Pattern CCCODE = Pattern.compile("[A-Z0-9]{4}-[A-Z0-9]{4}-[A-Z0-9]{4}");

    private final Call call;

    Claims(Call call) {
        this.call = call;
    }

    Uni<Caller> check(Caller caller, Lookup records) {
        TopLevel top = call.bind(TopLevel.class);
        RequestContext context = caller.context().withActorLabel(top.actor());
        if (caller.org() == null) {
            return Uni.createFrom()
                    .item(caller.with(call.service() == Service.UAS ? passedThrough(context, top) : context));
        }
        agree("x-orgcode", canonical(call.header("x-orgcode").orElse(null)), context.orgcode());
        agree("orgcode", canonical(call.parameter("orgcode").orElse(null)), context.orgcode());
        agree("org_guid", top.orgGuid(), context.orgGuid());
        if (call.service() == Service.ICS || call.service() == Service.PCM) {
            agree("logical_guid", call.bodyText("logical_guid").map(Ids::parse).orElse(null), context.logicalGuid());
        }
        String cccode = either("cccode", call.header("x-cccode").orElse(null), namesCostCentre() ? null : top.cccode());
        context = context.withCccode(cccode)
                .withChannelCode(canonical(call.header("x-channel-code").orElse(null)));
        for (Map.Entry<String, JsonNode> supplied : suppliedContexts().entrySet()) {
            context = merge(
                    context, call.bind(supplied.getValue(), Supplied.class, supplied.getKey()), supplied.getKey());
        }
        Caller checked = caller.with(context);
        return requireCostCentre(context.cccode(), records)
                .chain(() -> requireChannel(checked.context().channelCode(), records))
                .replaceWith(checked);
    }

    /** UAS knows no orgs. It repeats these for the caller's own correlation, and checks only the form of a public call's. */
    private RequestContext passedThrough(RequestContext context, TopLevel top) {
        if (context.contextSource() == RequestContext.Source.OPERATOR) {
            return context.withOrgcode(top.orgcode()).withCccode(top.cccode());
        }
        String cccode = either("cccode", call.header("x-cccode").orElse(null), top.cccode());
        requireForm(cccode);
        return context.withOrgcode(top.orgcode()).withCccode(cccode);
    }

    /** On these routes a {@code cccode} in the body is what the call is about, not what it is attributed to. */
    private boolean namesCostCentre() {
        return call.service() == Service.OFM && call.path().contains("/cost-centre");
    }

    private static void requireForm(@Nullable String cccode) {
        if (cccode != null && !CCCODE.matcher(cccode).matches()) {
            throw Refusal.about(Problem.INVALID_INPUT, "cccode", "must look like XXXX-XXXX-XXXX");
        }
    }

    /** A context may stand at the top of the body or inside its payload, as in {@code receipt.request_context}. */
    private Map<String, JsonNode> suppliedContexts() {
        Map<String, JsonNode> found = new LinkedHashMap<>();
        if (call.body().hasNonNull(FIELD)) {
            found.put(FIELD, call.body().get(FIELD));
        }
        for (Map.Entry<String, JsonNode> field : call.body().properties()) {
            if (field.getValue().hasNonNull(FIELD)) {
                found.put(field.getKey() + "." + FIELD, field.getValue().get(FIELD));
            }
        }
        return found;
    }

    private RequestContext merge(RequestContext known, Supplied claim, String path) {
        agree(path + ".orgcode", canonical(claim.orgcode()), known.orgcode());
        agree(path + ".org_guid", claim.orgGuid(), known.orgGuid());
        // OFM's routes name the facility that they are about in the body, whichever one the caller is working at.
        if (call.service() != Service.OFM
                || !call.bodyText("logical_guid").map(Ids::parse).equals(Optional.ofNullable(claim.logicalGuid()))) {
            agree(path + ".logical_guid", claim.logicalGuid(), known.logicalGuid());
        }
        agree(path + ".context_source", claim.contextSource(), known.contextSource());
        agree(path + ".session_fingerprint", claim.sessionFingerprint(), known.sessionFingerprint());
        agree(path + ".api_key_fingerprint", claim.apiKeyFingerprint(), known.apiKeyFingerprint());
        if (claim.roles() != null && !known.roles().containsAll(claim.roles())) {
            throw Refusal.about(Problem.INVALID_INPUT, path + ".roles", "holds a role that you do not have");
        }
        return known.withCccode(either(path + ".cccode", known.cccode(), claim.cccode()))
                .withChannelCode(either(path + ".channel_code", known.channelCode(), claim.channelCode()))
                .withActorLabel(known.actorLabel() != null ? known.actorLabel() : claim.actor());
    }

    /** PVM and PMC pass a well-formed cost centre through; the other services also look it up. */
    private Uni<?> requireCostCentre(@Nullable String cccode, Lookup records) {
        requireForm(cccode);
        if (cccode == null || call.service() == Service.PVM || call.service() == Service.PMC) {
            return Uni.createFrom().voidItem();
        }
        return requireKnown(
                "cccode", records.find(CostCentre.KIND, Where.of("cccode = ? and status <> 'doomed'", cccode)));
    }

    private static Uni<?> requireChannel(@Nullable String code, Lookup records) {
        if (code == null) {
            return Uni.createFrom().voidItem();
        }
        Where usable = Where.of("channel_code = ? and status <> 'doomed'", code);
        return requireKnown("channel_code", records.find(SalesChannel.KIND, usable));
    }

    private static Uni<?> requireKnown(String field, Uni<? extends Optional<?>> lookup) {
        return lookup.map(found ->
                found.orElseThrow(() -> Refusal.about(Problem.INVALID_INPUT, field, "names nothing in this org")));
    }

    private static @Nullable String either(String field, @Nullable String one, @Nullable String other) {
        if (one == null) {
            return canonical(other);
        }
        agree(field, canonical(other), canonical(one));
        return canonical(one);
    }

    private static void agree(String field, @Nullable Object claimed, @Nullable Object known) {
        if (claimed != null && !claimed.equals(known)) {
            throw Refusal.about(Problem.INVALID_INPUT, field, "disagrees with the call's credential or headers");
        }
    }

    private static @Nullable String canonical(@Nullable String code) {
        return code == null ? null : Code.canonical(code);
    }
}
