package io.shelfwire.storefront.domain;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.ShopDomain;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Wrapper;
import io.shelfwire.storefront.Addresses;
import java.util.List;

/** A domain with the DNS records that it needs: one that leads to the shop, and one that shows whose it is. */
public record ShownDomain(
        Stored<ShopDomain> attachment, String domain, String cnameTarget, List<DnsRecord> instructions)
        implements Wrapper {
    public record DnsRecord(String type, String name, String value) {}

    static ShownDomain of(Stored<ShopDomain> attachment, Storefront storefront, Addresses addresses, Vault vault) {
        String host = attachment.state().host();
        String target = addresses.hostOf(requireNonNull(storefront.slug()));
        return new ShownDomain(
                attachment,
                host,
                target,
                List.of(new DnsRecord("CNAME", host, target), proof(attachment.state(), vault)));
    }

    static DnsRecord proof(ShopDomain domain, Vault vault) {
        return new DnsRecord(
                "TXT",
                "_shelfwire." + domain.host(),
                "shelfwire=" + vault.sign("domain " + domain.storefrontId() + " " + domain.host()));
    }
}
