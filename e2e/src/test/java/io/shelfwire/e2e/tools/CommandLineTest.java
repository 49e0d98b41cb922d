package io.shelfwire.e2e.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shelfwire.client.Fields;
import io.shelfwire.client.Receiver;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.LocalStack;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Eventually;
import io.shelfwire.e2e.harness.Installed;
import io.shelfwire.e2e.harness.Routes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest extends EndToEnd {

    private final Tenant tenant = newTenant();
    private Installed user;
    private Installed owner;

    @BeforeEach
    void install(@TempDir Path home) throws IOException {
        user = Installed.beside(STACK.runtime(), home);
        owner = user.with("SHELFWIRE_SESSION_GUID", tenant.owner().session())
                .with("SHELFWIRE_ORGCODE", tenant.orgcode())
                .with("SHELFWIRE_LOGICAL_GUID", tenant.facility());
    }

    @Test
    void theGettingStartedPageRunsFromTheInstallationOn() throws Exception {
        String page = Files.readString(Installed.ROOT.resolve("docs/getting-started.md"));
        String script = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL)
                .matcher(page)
                .results()
                .skip(1)
                .map(block -> block.group(1))
                .collect(Collectors.joining());

        assertThat(user.run("set -e\n" + script).text())
                .contains("3 rows: 3 applied", "Published 3 products", "TEA-ASSAM", "stock-shipped", "till 1")
                .endsWith("22");
    }

    @Test
    void everyRouteHasACommandWithHelpAndCompletion() throws Exception {
        String completion = user.run("shelfwire completion").text();
        List<String> described = new ArrayList<>();
        try (java.util.zip.ZipFile jar = new java.util.zip.ZipFile(
                Installed.ROOT.resolve("lib/cli/shelfwire-cli.jar").toFile())) {
            for (java.util.zip.ZipEntry table : jar.stream()
                    .filter(entry -> entry.getName().matches("routes/.+"))
                    .toList()) {
                Fields.JSON
                        .readTree(jar.getInputStream(table))
                        .forEach(route -> described.add(route.path("method").asText() + " "
                                + route.path("path").asText()));
            }
        }

        assertThat(described)
                .containsAll(Routes.of(PLATFORM).stream()
                        .map(route -> route.method() + " " + route.path().replace("{service}", "ics"))
                        .toList());
        assertThat(completion)
                .contains(
                        "session-logout-other-devices",
                        "--ttl-refresh-enabled",
                        "email-issue-token",
                        "org-status-set-admin",
                        "option-group-list",
                        "--forward-to");
        assertThat(user.run(
                                "source <(shelfwire completion); COMP_LINE='shelfwire ics ship-'; COMP_WORDS=(shelfwire ics ship-); COMP_CWORD=2; _complete_shelfwire 2>/dev/null; echo $COMPREPLY")
                        .text())
                .isEqualTo("ship-record");
        assertThat(user.run("shelfwire ics ship-record --help").text())
                .contains("POST /ics/ship/record", "ics_operator", "--lines", "--hold-id");
    }

    @Test
    void aLoginIsKeptPrivatelyForItsOwnAddressUntilTheLogout() throws Exception {
        user.with("SHELFWIRE_PASSCODE", tenant.owner().passcode())
                .run("shelfwire login --profile shop --email " + tenant.owner().email())
                .text();
        Path profiles = user.home().resolve(".config/shelfwire/profiles.json");
        String session = Fields.parse(Files.readString(profiles))
                .at("/shop/session_guid")
                .asText();

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(profiles)))
                .isEqualTo("rw-------");
        assertThat(user.run("shelfwire ics stock-list --profile shop").data().path("items"))
                .isEmpty();
        assertThat(user.run("shelfwire ics stock-list --profile shop --base-url "
                                + STACK.runtime().url().replace("127.0.0.1", "localhost"))
                        .err())
                .contains("not logged in");
        assertThat(user.run("shelfwire ics stock-list --profile shpo").err()).contains("no profile shpo");
        user.run("shelfwire logout --profile shop").text();
        assertRefused(tenant.api().with("x-session-guid", session).post("/ics/stock/list"), 401, "unauthorized");

        user.run("shelfwire login --api-key "
                        + tenant.newServiceAccount("pvm_view").headers().get("x-api-key"))
                .text();
        assertThat(user.run("shelfwire pvm vendor-list --status verified --print items.0.vendor_id")
                        .text())
                .isEqualTo(tenant.vendor());
    }

    @Test
    void flagsBecomeTypedFieldsAtAnyDepth() throws Exception {
        String as = " --session-guid " + tenant.owner().session() + " --base-url "
                + STACK.runtime().url();
        JsonNode account = user.run("shelfwire usm service-account-create --orgcode " + tenant.orgcode()
                        + " --roles pvv vca" + as + "/usm")
                .data();
        JsonNode site = user.run("shelfwire ofm physical-create --org-guid " + tenant.orgGuid()
                        + " --code PF --street '1 High St' --city Leeds --region WY --country GB --phone +44-113-555"
                        + as)
                .data();
        JsonNode group = owner.run(
                        "shelfwire pvm option-group-create --body '{\"code\": \"A\", \"caption\": \"B\"}' --code FIT --supplier-scope '{\\\"vendor_ids\\\":[]}'")
                .data();

        assertThat(each(account.path("roles"), "")).containsExactly("pvm_view", "pvm_supplier_admin");
        assertThat(site.at("/address/city").asText()).isEqualTo("Leeds");
        assertThat(group.path("code").asText() + group.path("caption").asText()).isEqualTo("FITB");
        assertThat(owner.run("shelfwire usm service-account-doom --print status --service-account-guid "
                                + account.path("service_account_guid"))
                        .text())
                .isEqualTo("doomed");
        assertThat(owner.run("""
                set -e
                shelfwire usm api-key-policy-set --clear
                shelfwire usm session-list --include-archived
                shelfwire pmc publish-profile-set --channel-code WEB --required-sku true --required-identifier-types '["sku"]'
                shelfwire pmc product-list-by-identifier --type sku --value X
                shelfwire ofm invitation-create --caption Q1
                shelfwire pvm post --path season --body '{"code": "FALL"}'
                shelfwire get /pvm/season --query '{"status": "inactive"}' --columns code,status
                """).text()).endsWith("FALL  inactive");
    }

    @Test
    void pagesAreDrainedAndUsersTextIsNoCommandToTheTerminal() throws Exception {
        IntStream.range(0, 3).forEach(number -> tenant.api()
                .post("/pvm/brand", "caption", "Red \u001b[31m" + number)
                .data());

        assertThat(owner.run("shelfwire pvm brand-list --status inactive --limit 2 --all")
                        .data()
                        .path("items"))
                .hasSize(3);
        assertThat(owner.run("shelfwire pvm brand-list --status inactive --table")
                        .text())
                .hasLineCount(4)
                .contains("CAPTION", "Red  [31m2");
    }

    @Test
    void aFailureIsOneReadableLineAndANonZeroExit() throws Exception {
        assertThat(owner.run("shelfwire ics stock-get --variant-id none"))
                .isEqualTo(new Installed.Run(1, "", "404 not-found: variant_id names nothing that exists here.\n"));
        assertThat(owner.run("shelfwire pvm brand-list --limit many").err()).isEqualTo("--limit must be a number.\n");
        assertThat(owner.run("shelfwire pvm stat --base-url http://127.0.0.1:" + LocalStack.freePort())
                        .err())
                .hasLineCount(1)
                .contains("did not answer");
        Installed.Run typo = owner.run("shelfwire pvm brand-lsit");
        assertThat(typo.exitCode() + typo.err()).startsWith("2").contains("brand-list");
    }

    @Test
    void aFileIsTriedImportedAndExported() throws Exception {
        Files.writeString(user.home().resolve("my range.csv"), "Artikel;name;price\nA;Tea;1,50\nB;;2\n");
        String command = "shelfwire import catalog 'my range.csv' --map sku=Artikel";

        Installed.Run tried = owner.run(command + " --dry-run --report bad.csv");
        assertThat(tried.exitCode() + tried.out())
                .startsWith("3")
                .contains("name is required", "2 rows: 1 to apply, 0 unchanged, 1 rejected");
        assertThat(user.home().resolve("bad.csv")).content().contains("3,name,,");
        assertThat(tenant.feed("action", "variant-created")).isEmpty();

        assertThat(owner.run(command).err()).contains("sku from \"Artikel\"", "Applying", "100%");
        Installed.Run exported = owner.run("shelfwire export catalog");
        assertThat(exported.text()).hasLineCount(2).contains("A,Tea,", ",1.50,");
        assertThat(exported.err()).contains("as of sequence " + tenant.feed().size());
    }

    @Test
    void listeningSendsEachEventSignedUntilItIsAccepted() throws Exception {
        String secret = "whsec_" + Base64.getEncoder().encodeToString(new byte[24]);
        List<Receiver.Arrival> arrivals = new CopyOnWriteArrayList<>();
        String tea = stocked(tenant, 5);
        tenant.ship(line(tea, 1)).data();
        try (Receiver receiver = new Receiver(
                0,
                arrival -> arrivals.add(arrival) && arrivals.size() == 1
                        ? Receiver.Reply.status(503)
                        : Receiver.Reply.ACCEPTED)) {
            Path log = user.home().resolve("log");
            Process listening = owner.shell("exec shelfwire listen --action stock-shipped --count 2 --secret " + secret
                            + " --forward-to " + receiver.url())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                Eventually.until(() -> Files.readString(log).contains("Following"));
                tenant.ship(line(tea, 2), line(tea, 1)).data();
                Eventually.until(() -> !listening.isAlive());
            } finally {
                listening.destroy();
            }
        }

        assertThat(arrivals)
                .allMatch(arrival -> arrival.isSignedWith(secret)
                        && conformance().faultsOfWebhook(arrival.json()).isEmpty());
        assertThat(arrivals.stream()
                        .map(arrival -> arrival.json().at("/event/data/on_hand") + " "
                                + arrival.json().path("delivery_reason").asText()))
                .containsExactly("2 live", "2 retry", "1 live");
    }

    @Test
    void anOnboardingThatStoppedGoesOnAndKeepsTheOperatorsToken() throws Exception {
        String email = "user-" + unique().toLowerCase(Locale.ROOT) + "@example.com";
        PLATFORM.operator()
                .post("/operator/uas_usercreate", "email", email, "passcode", "Half-way-there-1")
                .data();
        String onboard = "shelfwire onboard --profile ops --orgcode " + unique() + " --email " + email;
        Installed operator = user.with("SHELFWIRE_DATA_DIR", "none");
        owner.run("shelfwire login --profile ops --api-key "
                        + tenant.newServiceAccount("owner").headers().get("x-api-key") + " --operator-token "
                        + STACK.runtime().operatorToken())
                .text();

        String first = operator.run("echo Half-way-there-1 | " + onboard).text();

        assertThat(operator.with("SHELFWIRE_PASSCODE", "Half-way-there-1")
                        .run(onboard)
                        .text())
                .isEqualTo(first)
                .contains("org_guid");
    }

    @Test
    void aCredentialGoesOnlyWhereItWasMeantFor() throws Exception {
        Installed elsewhere = owner.with("SHELFWIRE_URL", STACK.runtime().url().replace("127.0.0.1", "localhost"));

        assertThat(elsewhere
                        .run("shelfwire ics stock-list --base-url "
                                + STACK.runtime().url())
                        .err())
                .contains("not logged in");
        assertThat(elsewhere
                        .run("shelfwire ofm invitation-create --profile shpo")
                        .err())
                .contains("no profile shpo");
        assertThat(owner.run("shelfwire pvm brand-list --org-guid " + tenant.orgGuid())
                        .exitCode())
                .isEqualTo(2);
    }

    @Test
    void textArrivesWholeWithoutALocaleAndLostOutputIsAFailure() throws Exception {
        String comment = "shelfwire ics comment-create --target-type stock --print comment.body --target-id "
                + stocked(tenant, 1);

        assertThat(owner.with("LC_ALL", "C")
                        .run(comment + " --text \"$(printf 'Caf\\303\\251')\"")
                        .text())
                .isEqualTo("Café");
        assertThat(owner.run(comment + " --text more >&-").exitCode()).isOne();
    }

    @Test
    void drainingNeitherRepeatsTotalsNorTripsOverASecondNameForTheCursor() throws Exception {
        Site site = Site.of(tenant);
        site.approved(site.another(), Site.lines(stocked(tenant, 1), 1, stocked(tenant, 1), 1));
        PLATFORM.anonymous()
                .post(
                        "/usm/session/create",
                        "email",
                        tenant.owner().email(),
                        "passcode",
                        tenant.owner().passcode())
                .data();

        assertThat(owner.run("shelfwire ics transfer-report --all --limit 1").data())
                .isEqualTo(site.post("transfer/report").data());
        assertThat(owner.run("shelfwire usm session-list --status all --all --limit 1")
                        .data()
                        .path("sessions"))
                .hasSize(2);
    }
}
