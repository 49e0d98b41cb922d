package io.shelfwire.core.schema;

import io.shelfwire.core.bulk.BulkJob;
import io.shelfwire.core.ics.Hold;
import io.shelfwire.core.ics.Receipt;
import io.shelfwire.core.ics.Stock;
import io.shelfwire.core.ics.StockComment;
import io.shelfwire.core.ics.StockCount;
import io.shelfwire.core.ics.StockPolicy;
import io.shelfwire.core.ics.StorageBin;
import io.shelfwire.core.ics.Transfer;
import io.shelfwire.core.ics.TransferShipment;
import io.shelfwire.core.ipm.Kpi;
import io.shelfwire.core.ipm.KpiAlert;
import io.shelfwire.core.ipm.Webhook;
import io.shelfwire.core.ofm.Assignment;
import io.shelfwire.core.ofm.CostCentre;
import io.shelfwire.core.ofm.Invitation;
import io.shelfwire.core.ofm.LegalFacility;
import io.shelfwire.core.ofm.LogicalFacility;
import io.shelfwire.core.ofm.Member;
import io.shelfwire.core.ofm.MemberInvite;
import io.shelfwire.core.ofm.Org;
import io.shelfwire.core.ofm.Owner;
import io.shelfwire.core.ofm.PhysicalFacility;
import io.shelfwire.core.ofm.RevisionConflict;
import io.shelfwire.core.ofm.SalesChannel;
import io.shelfwire.core.ofm.Team;
import io.shelfwire.core.ofm.TeamMember;
import io.shelfwire.core.ofm.Zone;
import io.shelfwire.core.pcm.Credit;
import io.shelfwire.core.pcm.PurchaseOrder;
import io.shelfwire.core.pcm.PurchaseReceipt;
import io.shelfwire.core.pcm.VendorReturn;
import io.shelfwire.core.pmc.ContentPack;
import io.shelfwire.core.pmc.ManifestPart;
import io.shelfwire.core.pmc.Product;
import io.shelfwire.core.pmc.ProductPointer;
import io.shelfwire.core.pmc.ProductRevision;
import io.shelfwire.core.pmc.PublishProfile;
import io.shelfwire.core.pmc.PublishRun;
import io.shelfwire.core.pvm.Alias;
import io.shelfwire.core.pvm.Alternative;
import io.shelfwire.core.pvm.Barcode;
import io.shelfwire.core.pvm.Brand;
import io.shelfwire.core.pvm.BrandLink;
import io.shelfwire.core.pvm.BrandPrimary;
import io.shelfwire.core.pvm.CatalogComment;
import io.shelfwire.core.pvm.Category;
import io.shelfwire.core.pvm.Department;
import io.shelfwire.core.pvm.Division;
import io.shelfwire.core.pvm.Identifier;
import io.shelfwire.core.pvm.IdentifierMove;
import io.shelfwire.core.pvm.KitChoice;
import io.shelfwire.core.pvm.KitComponent;
import io.shelfwire.core.pvm.KitRule;
import io.shelfwire.core.pvm.KitSlot;
import io.shelfwire.core.pvm.Manufacturer;
import io.shelfwire.core.pvm.Ogm;
import io.shelfwire.core.pvm.Option;
import io.shelfwire.core.pvm.OptionGroup;
import io.shelfwire.core.pvm.RecommendationRule;
import io.shelfwire.core.pvm.Season;
import io.shelfwire.core.pvm.StatusMove;
import io.shelfwire.core.pvm.Style;
import io.shelfwire.core.pvm.Supplement;
import io.shelfwire.core.pvm.Variant;
import io.shelfwire.core.pvm.Vendor;
import io.shelfwire.core.rbs.Subscription;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.AgentKey;
import io.shelfwire.core.sfm.Customer;
import io.shelfwire.core.sfm.Referral;
import io.shelfwire.core.sfm.ShopDomain;
import io.shelfwire.core.sfm.ShopForm;
import io.shelfwire.core.sfm.ShopItem;
import io.shelfwire.core.sfm.ShopOrder;
import io.shelfwire.core.sfm.ShopVersion;
import io.shelfwire.core.sfm.Storefront;
import io.shelfwire.core.store.Kind;
import io.shelfwire.core.subscriber.Dispatch;
import io.shelfwire.core.uas.User;
import io.shelfwire.core.usm.ApiKey;
import io.shelfwire.core.usm.KeyPolicy;
import io.shelfwire.core.usm.ServiceAccount;
import io.shelfwire.core.usm.Session;
import java.util.List;

/** Every kind of record. The event catalog is made from this list, and a test fails if a kind is missing from it. */
public final class Kinds {

    public static final List<Kind<?>> ALL = List.of(
            User.KIND,
            Session.KIND,
            ServiceAccount.KIND,
            ApiKey.KIND,
            KeyPolicy.KIND,
            Invitation.KIND,
            Org.KIND,
            CostCentre.KIND,
            Owner.KIND,
            Member.KIND,
            MemberInvite.KIND,
            Assignment.KIND,
            PhysicalFacility.KIND,
            LegalFacility.KIND,
            LogicalFacility.KIND,
            Zone.KIND,
            SalesChannel.KIND,
            Team.KIND,
            TeamMember.KIND,
            RevisionConflict.KIND,
            Division.KIND,
            Department.KIND,
            Category.KIND,
            Vendor.KIND,
            Manufacturer.KIND,
            Season.KIND,
            Brand.KIND,
            BrandLink.KIND,
            BrandPrimary.KIND,
            OptionGroup.KIND,
            Option.KIND,
            Ogm.KIND,
            Style.KIND,
            Variant.KIND,
            StatusMove.KIND,
            Identifier.KIND,
            IdentifierMove.KIND,
            Alias.KIND,
            Barcode.KIND,
            KitComponent.KIND,
            KitSlot.KIND,
            KitChoice.KIND,
            KitRule.KIND,
            Alternative.KIND,
            Supplement.KIND,
            RecommendationRule.KIND,
            CatalogComment.KIND,
            ContentPack.KIND,
            PublishProfile.KIND,
            ProductPointer.KIND,
            ManifestPart.KIND,
            PublishRun.KIND,
            Product.KIND,
            ProductRevision.KIND,
            Stock.KIND,
            Receipt.KIND,
            Hold.KIND,
            StockCount.KIND,
            StockPolicy.KIND,
            StorageBin.KIND,
            Transfer.KIND,
            TransferShipment.KIND,
            StockComment.KIND,
            PurchaseOrder.KIND,
            PurchaseReceipt.KIND,
            VendorReturn.KIND,
            Credit.KIND,
            Webhook.KIND,
            Dispatch.TO_WEBHOOK,
            Kpi.KIND,
            KpiAlert.KIND,
            BulkJob.KIND,
            Subscription.KIND,
            Dispatch.TO_QUEUE,
            Account.KIND,
            Referral.KIND,
            AgentKey.KIND,
            Storefront.KIND,
            ShopItem.KIND,
            ShopVersion.KIND,
            ShopDomain.KIND,
            Customer.KIND,
            ShopOrder.KIND,
            ShopForm.KIND);

    private Kinds() {}
}
