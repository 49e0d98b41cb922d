package io.shelfwire.cli.remote;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shelfwire.cli.Failure;
import io.shelfwire.client.Fields;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Makes a verified user and their verified org, and logs in as them. It is for the operator, and takes --orgcode.",
            "With an address it also makes the facility MAIN and an active WEB channel. If it stops midway, run it again."
        })
public final class Onboard extends Targeted {

    @SuppressWarnings("NullAway.Init") // picocli sets what is required
    static final class Premises {
        @Option(names = "--street", required = true)
        private String street;

        @Option(names = "--city", required = true)
        private String city;

        @Option(names = "--region", required = true)
        private String region;

        @Option(names = "--country", required = true, description = "Two letters. It is the channel's market too.")
        private String country;

        @Option(names = "--phone", required = true)
        private String phone;

        @Option(names = "--locale", description = "The channel's. Default: English of the country.")
        private @Nullable String locale;
    }

    @Option(
            names = "--email",
            required = true,
            description = "The owner's. The operator vouches for it, so no mail is sent.")
    private String email = "";

    @Option(names = "--passcode", description = "Better left out: it is then SHELFWIRE_PASSCODE, or is asked for.")
    private @Nullable String passcode;

    @Option(names = "--caption", description = "The org's name.")
    private @Nullable String caption;

    @Option(
            names = "--currency",
            description = "The org's currency, which can never change. Default: ${DEFAULT-VALUE}.")
    private String currency = "USD";

    @ArgGroup(exclusive = false, heading = "The first facility:%n")
    private @Nullable Premises premises;

    @Override
    public Integer call() throws IOException {
        Target target = targetOfNewProfile();
        String orgcode = target.flag(Target.Setting.ORGCODE)
                .orElseThrow(() -> new Failure("Give the new org's code with --orgcode."))
                .strip()
                .toUpperCase(Locale.ROOT);
        Connection operator = target.operator();
        String secret = Login.passcode(passcode);
        verify(operator, user(operator, target.anonymous(), secret));
        String session = Login.session(target.anonymous(), email, secret);
        Connection person = target.anonymous().with("x-session-guid", session);
        JsonNode user = target.anonymous()
                .post("/usm/session/validate", "session_guid", session)
                .path("user_id");
        JsonNode org = first(person.post("/ofm/org/list", "limit", 256), "orgcode", orgcode)
                .orElseGet(() -> person.post(
                        "/ofm/org/create",
                        "orgcode",
                        orgcode,
                        "caption",
                        caption,
                        "org_currency",
                        currency,
                        "user_guid",
                        user,
                        "invitation_code",
                        operator.post("/operator/ofm_invitationcreate").path("code")));
        Connection owner = person.with("x-orgcode", orgcode);
        JsonNode current = owner.post("/ofm/org/get", "org_guid", org.path("org_guid"));
        if (current.path("status").asText().equals("unverified")) {
            operator.post(
                    "/operator/ofm_orgstatusset",
                    "org_guid",
                    org.path("org_guid"),
                    "status",
                    "verified",
                    "expected_revision",
                    current.path("revision"));
        }
        ObjectNode made = Fields.of(
                "user_id",
                user,
                "org_guid",
                org.path("org_guid"),
                "orgcode",
                orgcode,
                "roles",
                owner.post("/ofm/member/resolve").path("roles"));
        ObjectNode profile = target.newProfile().put("session_guid", session).put("orgcode", orgcode);
        Profiles.save(target.profileName(), profile);
        if (premises != null) {
            JsonNode facility = facility(owner, premises);
            made.<ObjectNode>set("logical_guid", facility).set("channel_guid", channel(owner, facility, premises));
            Profiles.save(target.profileName(), profile.set("logical_guid", facility));
        }
        System.out.println(made.put("profile", target.profileName()).toPrettyString());
        return 0;
    }

    /** A user who is already there is taken, if the passcode is theirs. */
    private JsonNode user(Connection operator, Connection anonymous, String secret) {
        try {
            operator.post("/operator/uas_usercreate", "email", email, "passcode", secret);
        } catch (Failure failure) {
            if (!failure.tag().equals("duplicate-email")) {
                throw failure;
            }
        }
        return anonymous.post("/uas/stat", "email", email, "passcode", secret);
    }

    private void verify(Connection operator, JsonNode user) {
        if (!user.path("status").asText().equals("unverified")) {
            return;
        }
        JsonNode id = user.path("user_id");
        JsonNode revision = user.path("revision");
        if (user.path("emails")
                .valueStream()
                .anyMatch(address -> address.path("email").asText().equalsIgnoreCase(email.strip())
                        && address.path("status").asText().equals("unverified"))) {
            JsonNode issued = operator.postPatiently(
                    "/operator/uas_emailissuetoken",
                    Fields.of("user_id", id, "email", email, "expected_revision", revision));
            revision = operator.postPatiently(
                            "/operator/uas_emailconfirmtoken",
                            Fields.of(
                                    "user_id",
                                    id,
                                    "token",
                                    issued.path("token"),
                                    "expected_revision",
                                    issued.path("revision")))
                    .path("revision");
        }
        operator.postPatiently(
                "/operator/uas_userstatusset",
                Fields.of("user_id", id, "status", "verified", "expected_revision", revision));
    }

    private static JsonNode facility(Connection owner, Premises at) {
        ObjectNode address =
                Fields.of("street", at.street, "city", at.city, "region", at.region, "country", at.country);
        JsonNode physical = main(owner, "physical", Fields.of("address", address, "phone", at.phone));
        return main(
                owner,
                "logical",
                Fields.of("physical_guid", physical, "legal_guid", main(owner, "legal", Fields.of())));
    }

    private static JsonNode main(Connection owner, String kind, ObjectNode fields) {
        return first(owner.post("/ofm/facility/" + kind + "/list", "limit", 256), "code", "MAIN")
                .orElseGet(() -> owner.send("POST", "/ofm/facility/" + kind + "/create", fields.put("code", "MAIN"))
                        .path("data"))
                .path(kind + "_guid");
    }

    private static JsonNode channel(Connection owner, JsonNode facility, Premises at) {
        String locale = requireNonNullElse(at.locale, "en-" + at.country.toUpperCase(Locale.ROOT));
        JsonNode channel = first(
                        owner.post("/ofm/sales-channel/list", "logical_guid", facility, "limit", 256),
                        "channel_code",
                        "WEB")
                .orElseGet(() -> owner.post(
                        "/ofm/sales-channel/create",
                        "logical_guid",
                        facility,
                        "channel_code",
                        "WEB",
                        "market_code",
                        at.country,
                        "locale_codes",
                        List.of(locale),
                        "default_locale_code",
                        locale));
        if (channel.path("status").asText().equals("draft")) {
            owner.post(
                    "/ofm/sales-channel/status",
                    "channel_guid",
                    channel.path("channel_guid"),
                    "status",
                    "active",
                    "expected_revision",
                    channel.path("revision"));
        }
        return channel.path("channel_guid");
    }

    private static Optional<JsonNode> first(JsonNode page, String field, String value) {
        return page.path("items")
                .valueStream()
                .filter(item -> item.path(field).asText().equals(value))
                .findFirst();
    }
}
