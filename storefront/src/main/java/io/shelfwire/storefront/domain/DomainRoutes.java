package io.shelfwire.storefront.domain;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Errand;
import io.shelfwire.core.access.Access;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.http.Envelope;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.ShopDomain;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Where;
import io.shelfwire.storefront.Addresses;
import io.shelfwire.storefront.NameServer;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.account.Accounts;
import io.shelfwire.storefront.catalog.Draft;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.net.IDN;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;

@Path("/")
public class DomainRoutes {
    static final int MAX_PER_STOREFRONT = 10;

    private static final String NAME =
            "(?=.{1,240}$)([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\\.)+[a-z][a-z0-9-]{0,61}[a-z0-9]";

    public record AttachDomain(UUID storefrontId, String domain) {}

    public record NameDomain(UUID domainId) {}

    private final Commands commands;
    private final Records records;
    private final NameServer dns;
    private final Addresses addresses;
    private final Vault vault;

    DomainRoutes(Commands commands, Records records, NameServer dns, Addresses addresses, Vault vault) {
        this.commands = commands;
        this.records = records;
        this.dns = dns;
        this.addresses = addresses;
        this.vault = vault;
    }

    @POST
    @Path("/sfm/domain/attach")
    @Access(Permission.OWNER)
    @Operation(
            summary =
                    "Attach a domain of the merchant's to a published storefront, and get the DNS records that it needs")
    public Uni<Envelope<ShownDomain>> attach(AttachDomain request) {
        Where own = Draft.itemsOf(request.storefrontId()).and(Where.LIVING);
        return commands.run(tx -> Accounts.lock(tx)
                .chain(() -> tx.get(Storefront.KIND, request.storefrontId(), "storefront_id"))
                .chain(storefront -> {
                    String host = checked(request.domain());
                    if (storefront.state().slug() == null) {
                        throw Refusal.invalid("storefront_id", "names a storefront that has not been published");
                    }
                    return tx.find(ShopDomain.KIND, own.and("host = ?", host))
                            .chain(found -> found.map(known -> Uni.createFrom().item(known))
                                    .orElseGet(() -> tx.requireFewer(
                                                    ShopDomain.KIND, own, MAX_PER_STOREFRONT, "domains of a storefront")
                                            .map(room -> tx.insert(
                                                    ShopDomain.KIND,
                                                    Decision.created(new ShopDomain(
                                                            Ids.next(),
                                                            storefront.id(),
                                                            ShopDomain.Status.DNS_PENDING,
                                                            host))))))
                            .map(domain -> ShownDomain.of(domain, storefront.state(), addresses, vault));
                }));
    }

    @POST
    @Path("/sfm/domain/verify")
    @Access(Permission.OWNER)
    @Operation(summary = "Look for a domain's TXT record, and serve the shop there if it is found")
    public Uni<Envelope<ShownDomain>> verify(NameDomain request) {
        return records.in(Call.current().caller().orgGuid())
                .get(ShopDomain.KIND, request.domainId(), "domain_id")
                .chain(domain -> {
                    ShownDomain.DnsRecord proof = ShownDomain.proof(domain.state(), vault);
                    return dns.texts(proof.name())
                            .call(texts -> texts.contains(proof.value())
                                    ? evict(domain.state().host(), texts)
                                    : Uni.createFrom().voidItem())
                            .chain(texts -> move(request, ShopDomain.Status.ACTIVE, () -> {
                                if (!texts.contains(proof.value())) {
                                    throw Refusal.about(
                                            Problem.INVALID_STATE,
                                            "domain_id",
                                            "names a domain whose TXT record was not found; DNS can take some hours");
                                }
                            }));
                });
    }

    @POST
    @Path("/sfm/domain/remove")
    @Access(Permission.OWNER)
    @Operation(summary = "Stop serving a shop at a domain")
    public Uni<Envelope<ShownDomain>> remove(NameDomain request) {
        return move(request, ShopDomain.Status.DOOMED, () -> {});
    }

    private Uni<Envelope<ShownDomain>> move(NameDomain request, ShopDomain.Status status, Runnable check) {
        return commands.run(tx -> Accounts.lock(tx)
                .chain(() -> tx.lock(ShopDomain.KIND, request.domainId(), "domain_id"))
                .invoke(check)
                .map(domain ->
                        domain.state().status() == status ? domain : tx.update(domain, moved(domain.state(), status)))
                .chain(domain -> tx.get(Storefront.KIND, domain.state().storefrontId(), "storefront_id")
                        .map(storefront -> ShownDomain.of(domain, storefront.state(), addresses, vault))));
    }

    /** A domain changes hands. Whoever has it here keeps it only while their own proof is still in DNS. */
    private Uni<?> evict(String host, List<String> proofs) {
        Where held = Where.of("host = ?", host).and(Where.status(ShopDomain.Status.ACTIVE));
        return records.anywhere(ShopDomain.KIND, held)
                .map(found -> found.filter(holder -> !proofs.contains(
                        ShownDomain.proof(holder.state(), vault).value())))
                .call(stale -> stale.isEmpty()
                        ? Uni.createFrom().voidItem()
                        : commands.run(
                                Errand.once(Caller.system("domains"), "the domain has been shown to be another's"),
                                tx -> tx.enter(stale.get().orgGuid())
                                        .chain(() -> tx.lock(
                                                ShopDomain.KIND,
                                                held.and(Where.id(stale.get().id()))))
                                        .invoke(found -> found.ifPresent(domain ->
                                                tx.update(domain, moved(domain.state(), ShopDomain.Status.DOOMED))))));
    }

    private static Decision<ShopDomain> moved(ShopDomain domain, ShopDomain.Status status) {
        return Decision.moved(ShopDomain.Status.MACHINE, domain.status(), status, domain::withStatus);
    }

    private String checked(String given) {
        String host;
        try {
            host = IDN.toASCII(given.strip().replaceFirst("\\.$", "")).toLowerCase(Locale.ROOT);
        } catch (IllegalArgumentException e) {
            host = "";
        }
        if (!host.matches(NAME)) {
            throw Refusal.invalid("domain", "must be a domain name such as shop.example.com");
        }
        if (host.equals(addresses.platform().getHost())
                || addresses.domains().stream().map(own -> "." + own).anyMatch(("." + host)::endsWith)) {
            throw Refusal.invalid("domain", "must not be one of the platform's own");
        }
        return host;
    }
}
