package io.shelfwire.command.ofm.org;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.ofm.CostCentre;
import io.shelfwire.core.ofm.Grant;
import io.shelfwire.core.ofm.LegalFacility;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.ofm.Owner;
import io.shelfwire.core.ofm.PhysicalFacility;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.ofm.Zone;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Lifecycle;
import io.shelfwire.core.store.Stored;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Currency;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Singleton
final class Founder implements Founding {
    private static final String CODE = "S?????????";
    private static final String NOWHERE = "Online";

    /** Stores a new org with its master cost centre and any founder, and goes on inside it. */
    static Stored<Org> establish(Transaction tx, Org org) {
        tx.actAs(tx.caller().in(org));
        Stored<Org> founded = tx.insert(Org.KIND, Decision.created(org));
        Member.State active = Member.State.ACTIVE;
        tx.insert(
                CostCentre.KIND,
                Decision.created(
                        new CostCentre(org.costCentreGuid(), org.costCentre().cccode(), "Master", active)));
        UUID founder = org.owners().createOwnerUserGuid();
        if (!founder.equals(Ids.UNKNOWN)) {
            tx.insert(Member.KIND, Decision.created(new Member(org.id(), founder, active, Grant.NOTHING)));
            tx.insert(Owner.KIND, Decision.created(new Owner(org.id(), founder, active, true, false)));
        }
        return founded;
    }

    @Override
    public void found(Transaction tx, @Nullable UUID owner, String caption, Currency currency) {
        UUID founder = requireNonNullElse(owner, Ids.UNKNOWN);
        establish(
                tx,
                OrgRules.found(
                        new OrgRoutes.CreateOrg(Secrets.fill(CODE), "", founder, caption, currency, null, null),
                        founder));
    }

    @Override
    public Uni<?> verify(Transaction tx) {
        return lock(tx).invoke(org -> {
            if (org.state().status() == Org.Status.UNVERIFIED) {
                move(tx, org, Org.Status.VERIFIED);
            }
        });
    }

    @Override
    public SalesChannel openChannel(Transaction tx, String caption, String market, String language) {
        String code = Secrets.fill(CODE);
        PhysicalFacility.Address address = new PhysicalFacility.Address(NOWHERE, NOWHERE, NOWHERE, market, null);
        UUID building = tx.insert(
                        PhysicalFacility.KIND,
                        Decision.created(new PhysicalFacility(
                                Ids.next(), code, caption, Lifecycle.ACTIVE, address, NOWHERE, null, null, null)))
                .id();
        UUID entity = tx.insert(
                        LegalFacility.KIND,
                        Decision.created(new LegalFacility(Ids.next(), code, caption, Lifecycle.ACTIVE)))
                .id();
        UUID facility = tx.insert(
                        LogicalFacility.KIND,
                        Decision.created(new LogicalFacility(
                                Ids.next(), code, caption, Lifecycle.ACTIVE, building, entity, null)))
                .id();
        tx.insert(Zone.KIND, Decision.created(Zone.rootOf(facility)));
        return tx.insert(
                        SalesChannel.KIND,
                        Decision.created(new SalesChannel(
                                Ids.next(),
                                facility,
                                "WEB",
                                market,
                                List.of(language),
                                language,
                                List.of(),
                                caption,
                                SalesChannel.Status.ACTIVE,
                                null)))
                .state();
    }

    @Override
    public Uni<?> doom(Transaction tx) {
        return lock(tx).map(org -> org.state().status() == Org.Status.VERIFIED ? move(tx, org, Org.Status.FROZEN) : org)
                .invoke(org -> {
                    if (org.state().status() != Org.Status.DOOMED) {
                        move(tx, org, Org.Status.DOOMED);
                    }
                });
    }

    private static Uni<Stored<Org>> lock(Transaction tx) {
        return tx.flush().chain(() -> tx.lock(Org.KIND, tx.caller().orgGuid(), "org_guid"));
    }

    private static Stored<Org> move(Transaction tx, Stored<Org> org, Org.Status status) {
        return tx.update(org, OrgRules.moveTo(org.state(), status, null));
    }
}
