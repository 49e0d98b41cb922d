package io.shelfwire.storefront.mail;

import io.quarkus.scheduler.Scheduled;
import io.shelfwire.core.OffDuty;
import io.shelfwire.core.Settings;
import io.shelfwire.storefront.StorefrontSettings;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.ext.mail.LoginOption;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.SMTPException;
import io.vertx.ext.mail.StartTLSOptions;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.Tuple;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;

/** Sends the outbox by SMTP, at least once. Any number of nodes may do so. A mail that fails is tried again, ever less often, for three days. */
@Singleton
final class Mailer {
    private static final Logger LOG = Logger.getLogger(Mailer.class);

    private static final String CLAIM = """
            update sfm_mail set due_at = now() + interval '1 minute' + (now() - made_at)
            where id = (select id from sfm_mail where due_at <= now() order by due_at limit 1 for update skip locked)
            returning id, sealed
            """;
    private static final String SENT = "delete from sfm_mail where id = $1";
    private static final String SENT_IN_SANDBOX = "update sfm_mail set due_at = null where id = $1";
    private static final String TRIM = "delete from sfm_mail where made_at < now() - interval '3 days'";
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Pool pool;
    private final Outbox outbox;
    private final String from;
    private final boolean sandbox;
    private final Optional<MailClient> client;

    Mailer(Pool pool, Outbox outbox, Vertx vertx, Settings platform, StorefrontSettings settings) {
        this.pool = pool;
        this.outbox = outbox;
        this.from = settings.smtp().from();
        this.sandbox = platform.sandbox();
        this.client = settings.smtp().host().map(host -> MailClient.create(vertx, config(host, settings.smtp())));
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP, skipExecutionIf = OffDuty.class)
    Uni<Void> sendWhatIsDue() {
        return client.isEmpty()
                ? Uni.createFrom().voidItem()
                : pool.preparedQuery(CLAIM).execute().chain(due -> {
                    if (due.size() == 0) {
                        return Uni.createFrom().voidItem();
                    }
                    io.vertx.mutiny.sqlclient.Row row = due.iterator().next();
                    return send(row.getUUID(0), outbox.open(row.getString(1))).chain(this::sendWhatIsDue);
                });
    }

    @Scheduled(
            every = "${shelfwire.sweep-interval}",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = OffDuty.class)
    Uni<Void> trim() {
        return pool.query(TRIM).execute().replaceWithVoid();
    }

    /** The server's own words are not logged, since they quote the address. */
    private Uni<?> send(UUID id, Outbox.Mail mail) {
        MailMessage message = new MailMessage(from, mail.to(), mail.subject(), mail.text());
        return Uni.createFrom()
                .completionStage(() -> client.orElseThrow().sendMail(message).toCompletionStage())
                .ifNoItem()
                .after(PATIENCE)
                .fail()
                .chain(() ->
                        pool.preparedQuery(sandbox ? SENT_IN_SANDBOX : SENT).execute(Tuple.of(id)))
                .onFailure()
                .invoke(failure -> LOG.warnf(
                        "Mail %s was not sent: %s",
                        id,
                        failure instanceof SMTPException refused
                                ? "SMTP " + refused.getReplyCode()
                                : failure.getClass().getSimpleName()))
                .onFailure()
                .recoverWithNull();
    }

    private static MailConfig config(String host, StorefrontSettings.Smtp smtp) {
        MailConfig config = new MailConfig(host, smtp.port())
                .setSsl(smtp.security() == StorefrontSettings.Security.TLS)
                .setStarttls(
                        smtp.security() == StorefrontSettings.Security.STARTTLS
                                ? StartTLSOptions.REQUIRED
                                : StartTLSOptions.DISABLED)
                .setOwnHostname(smtp.from().replaceAll(".*@|>", ""))
                .setKeepAlive(false);
        config.setHostnameVerificationAlgorithm("HTTPS");
        smtp.user().ifPresent(user -> config.setLogin(LoginOption.REQUIRED)
                .setUsername(user)
                .setPassword(smtp.password().orElse("")));
        return config;
    }
}
