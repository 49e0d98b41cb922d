package io.shelfwire.storefront.mail;

import io.shelfwire.command.path.Transaction;
import io.shelfwire.core.Settings;
import io.shelfwire.core.json.Json;
import io.shelfwire.core.secret.Vault;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.store.Ids;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.StorefrontSettings;
import io.shelfwire.storefront.Words;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;

/** Mail is stored by the command that causes it, so that it is sent if and only if that commits. */
@Singleton
public final class Outbox {
    private static final String POST =
            "insert into sfm_mail (id, org_guid, sealed, due_at, made_at) values ($1, $2, $3, $4, $4)";
    private static final String OF_ORG = "select sealed from sfm_mail where org_guid = $1 order by id desc limit 50";

    public record Mail(String to, String subject, String text) {}

    private final Vault vault;
    private final Records records;
    private final boolean works;

    Outbox(Vault vault, Records records, Settings platform, StorefrontSettings settings) {
        this.vault = vault;
        this.records = records;
        this.works = platform.sandbox() || settings.smtp().host().isPresent();
    }

    public boolean works() {
        return works;
    }

    /** The mail of this name in the words, to the account's holder. */
    public Uni<?> post(Transaction tx, Account.Holder holder, String name, Object... values) {
        Words words = Words.in(holder.language());
        Mail mail = new Mail(holder.email(), words.say(name + "_subject", values), words.say(name + "_text", values));
        return tx.working()
                .update(
                        POST,
                        Ids.next(),
                        tx.caller().orgGuid(),
                        vault.seal(Json.store(mail)),
                        tx.now().atOffset(ZoneOffset.UTC));
    }

    /** Newest first. */
    public Uni<List<Mail>> of(UUID orgGuid) {
        return records.select(OF_ORG, orgGuid)
                .map(rows -> rows.stream().map(row -> open((String) row[0])).toList());
    }

    Mail open(String sealed) {
        return Json.load(vault.open(sealed), Mail.class);
    }
}
