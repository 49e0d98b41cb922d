package io.shelfwire.launcher.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.client.Api;
import io.shelfwire.client.Fields;
import io.shelfwire.client.ImportJob;
import io.shelfwire.client.Platform;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;

/** The demo retailer, an imaginary tea merchant with a warehouse and two stores, and what is needed to use it again after a restart. */
public record DemoShop(
        String orgcode,
        Login owner,
        Login warehouse,
        Login viewer,
        String apiKey,
        String facility,
        String webhookUrl,
        String signingSecret,
        String featuredVariant) {

    static final String FEATURED = "TEA-ASSAM-250";

    public record Login(String email, String passcode) {
        Login(Platform.Person person) {
            this(person.email(), person.passcode());
        }
    }

    /** The code has a random end, so that a load which was cut short does not stand in the way of the next. */
    public static DemoShop open(Platform platform, String webhookUrl, SandboxQueue queue)
            throws IOException, InterruptedException {
        String orgcode = "TEA" + ThreadLocalRandom.current().nextInt(1000, 10_000);
        String domain = "@" + orgcode.toLowerCase(Locale.ROOT) + ".example";
        Tenant shop = Tenant.found(platform, platform.newPerson("owner" + domain, "Owner"), orgcode);
        rename(shop.api(), "/ofm/org", "org_guid", shop.orgGuid(), "The Tea Merchant");
        Site depot = Site.of(shop);
        List<Site> sites = List.of(
                furnish(depot, "Warehouse", "RECEIVING", "QC", "BULK", "PICK", "PACK", "RETURNS"),
                furnish(depot.another("MARKET"), "Market Street", "RECEIVING", "BACK", "FLOOR", "RETURNS"),
                furnish(depot.another("HARBOR"), "Harbor Mall", "RECEIVING", "BACK", "FLOOR", "RETURNS"));
        Platform.Person warehouse = platform.newPerson("warehouse" + domain, "Warehouse lead");
        Platform.Person viewer = platform.newPerson("viewer" + domain, "Viewer");
        hire(shop, warehouse, sites, Fields.of("role_profile_id", "warehouse_manager", "grants", List.of("pvm_view")));
        hire(shop, viewer, sites, Fields.of("grants", List.of("ics_view", "pvm_view", "pcm_view", "ofm_view")));

        ImportJob range = ImportJob.upload(shop.api(), "catalog", range());
        range.validate();
        range.commit();
        shop.publishAll();
        queue.subscribe(shop.api(), queue.registration());
        JsonNode webhook = shop.api()
                .post(
                        "/ipm/webhook/create",
                        "webhook",
                        Fields.of("target_url", webhookUrl, "caption", "The demo's terminal"))
                .data();
        DemoTrade trade = new DemoTrade(shop.api(), warehouse, sites);
        trade.run();
        return new DemoShop(
                orgcode,
                new Login(shop.owner()),
                new Login(warehouse),
                new Login(viewer),
                requireNonNull(shop.newServiceAccount("owner").headers().get("x-api-key")),
                shop.facility(),
                webhookUrl,
                webhook.path("signing_secret").asText(),
                trade.id(FEATURED));
    }

    public Api api(Platform platform) {
        return platform.anonymous()
                .with("x-api-key", apiKey)
                .with("x-orgcode", orgcode)
                .with("x-logical-guid", facility);
    }

    private static String range() throws IOException {
        try (InputStream file = requireNonNull(DemoShop.class.getResourceAsStream("/demo/range.csv"))) {
            return new String(file.readAllBytes(), UTF_8);
        }
    }

    private static Site furnish(Site site, String caption, String... zones) {
        rename(site.api(), "/ofm/facility/logical", "logical_guid", site.id(), caption);
        for (String zone : zones) {
            site.post("zone/create", "zone", Fields.of("zone_code", zone)).data();
            for (int bin = 1; bin <= 3; bin++) {
                site.post("bin/create", "bin", Fields.of("zone_code", zone, "bin_code", zone.charAt(0) + "-0" + bin))
                        .data();
            }
        }
        return site;
    }

    private static void rename(Api api, String path, String field, String id, String caption) {
        JsonNode revision = api.post(path + "/get", field, id).data().path("revision");
        api.post(path + "/update", field, id, "caption", caption, "expected_revision", revision)
                .data();
    }

    private static void hire(Tenant shop, Platform.Person person, List<Site> sites, ObjectNode roles) {
        JsonNode invite = shop.api()
                .post("/ofm/member/invite/create", roles.deepCopy().put("invitee_user_guid", person.userId()))
                .data();
        person.api()
                .post("/ofm/member/invite/accept", "code", invite.path("code"))
                .data();
        sites.forEach(site -> site.api()
                .post("/ofm/member/assign-logical", "user_guid", person.userId(), "logical_guid", site.id())
                .data());
    }
}
