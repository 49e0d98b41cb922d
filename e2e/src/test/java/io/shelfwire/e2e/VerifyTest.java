package io.shelfwire.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shelfwire.client.Fields;
import io.shelfwire.client.RuntimeFile;
import io.shelfwire.client.Site;
import io.shelfwire.client.Tenant;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.e2e.harness.Showroom;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** {@code shelfwire admin verify}. It runs late, so that it has the whole suite's orgs to check. */
@Order(Integer.MAX_VALUE - 1)
@Isolated
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class VerifyTest extends EndToEnd {

    private record Run(int exitCode, String output) {}

    @TempDir
    private Path directory;

    @BeforeEach
    void sayWhereTheStackIs() throws IOException {
        Fields.JSON.writeValue(directory.resolve(RuntimeFile.NAME).toFile(), STACK.runtime());
    }

    @Test
    @Order(1) // before the next one breaks an org
    void everyOrgThatAnyTestHasWorkedInIsSound() throws Exception {
        Tenant tenant = new Showroom(newTenant(), STACK.runtime()).tenant();

        Run run = verify();

        assertThat(run.output().lines())
                .allMatch(line -> line.matches("\\S+: \\d+ events, 0 differences"))
                .anyMatch(line -> line.startsWith(tenant.orgcode()));
    }

    @Test
    void itNamesEachDifference() throws Exception {
        Tenant tenant = Tenant.found(PLATFORM, PLATFORM.newPerson(), "BROKEN");
        String tea = stocked(tenant, 5);
        Site.of(tenant).hold("reservation", tea, 2).data();
        tenant.publishAll();
        assertThat(verify("--org", "broken").exitCode()).isZero();
        String own = " where org_guid = '" + tenant.orgGuid() + "'";

        sql("update ics_stock set state = jsonb_set(state, '{reserved}', '1')" + own);
        sql("update pvm_variant set version = version + 1" + own);
        sql("delete from ics_receipt" + own);
        sql("delete from feed_event" + own + " and sequence = 2");
        sql("update feed_event set payload = replace(payload, 'BROKEN', 'MENDED')" + own + " and sequence = 4");
        sql("delete from view_card_entry" + own + " and version = 1");
        sql("update view_product set state = jsonb_set(state, '{shown}', '\"{}\"')" + own);
        sql("update view_card_entry set state = jsonb_set(state, '{on_hand_after}', '6')" + own);
        sql("update view_stock set state = jsonb_set(state, '{damaged}', '6')" + own);
        sql("update view_tally set online = 0" + own + " and dimension = 'CHANNEL_CODE'");
        Run run = verify("--org", "BROKEN", "--wait", "0");

        assertThat(run.exitCode()).isOne();
        assertThat(run.output())
                .contains("its state and its last event differ in reserved")
                .contains("has 1 reserved, but its holds and shipments add up to 2")
                .contains("variant " + tea + " is at version 3, but the log has 2 of its events")
                .containsPattern("receipt \\S+ has events but no current state")
                .contains(
                        "is in the log but not in the feed",
                        "the feed goes from sequence 1 to 3",
                        "is not the same in the feed as in the log")
                .contains("its card has 1 lines that add up to 0, but it has had 2 movements and has 5 on hand")
                .contains(
                        "the read table and the feed differ in shown",
                        "the read table and the feed differ in damaged",
                        "does not say what the event does")
                .contains("channel_code WEB in " + tenant.channel() + " is 1 (0 online), but there are 1 (1 online)");
        assertThat(verify("--org", "NOBODY")).isEqualTo(new Run(2, "Could not verify: there is no org NOBODY\n"));
    }

    private Run verify(String... options) throws Exception {
        ProcessBuilder command = LocalStack.shelfwire("admin", "verify", "--data-dir", directory.toString());
        command.command().addAll(List.of(options));
        Process process = command.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), output);
    }
}
