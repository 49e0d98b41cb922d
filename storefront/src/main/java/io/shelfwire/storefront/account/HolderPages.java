package io.shelfwire.storefront.account;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Errand;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.uas.Enrolment;
import io.shelfwire.core.Settings;
import io.shelfwire.core.Side;
import io.shelfwire.core.access.Caller;
import io.shelfwire.core.access.RateLimit;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.http.Call;
import io.shelfwire.core.sfm.Account;
import io.shelfwire.core.sfm.Language;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.store.Where;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.core.uas.User;
import io.shelfwire.storefront.Denial;
import io.shelfwire.storefront.Pass;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.Screen;
import io.shelfwire.storefront.Words;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The pages that an account's mail links to. A link only ever shows a form, since mail scanners follow links. Its token is what guards that form. */
@Singleton
final class HolderPages {
    private final RateLimit linksMailed = new RateLimit(3, Duration.ofHours(1));
    private final Commands commands;
    private final Records records;
    private final Cancellation cancellation;
    private final PasscodeLinks links;
    private final Enrolment users;
    private final Clock clock;

    HolderPages(
            Commands commands,
            Records records,
            Cancellation cancellation,
            PasscodeLinks links,
            Enrolment users,
            Clock clock) {
        this.commands = commands;
        this.records = records;
        this.cancellation = cancellation;
        this.links = links;
        this.users = users;
        this.clock = clock;
    }

    void install(@Observes Router router, Settings settings) {
        if (settings.plays(Side.COMMAND)) {
            serve(router, Cancellation.PATH + ":token", this::cancel);
            serve(router, PasscodeLinks.PATH + "/:token", this::setPasscode);
            serve(router, PasscodeLinks.PATH, this::askForLink);
        }
    }

    private record Opened(String token, boolean posted, Call call, Language language) {
        Screen screen(int status, String name) {
            return Screen.plain(status, language, name, Map.of());
        }

        Screen form(int status, String name, String field, boolean wrong) {
            return Screen.plain(status, language, name, Map.of("form", field, "wrong", wrong));
        }
    }

    private static void serve(Router router, String path, Function<Opened, Uni<Screen>> page) {
        router.route(path).method(HttpMethod.GET).method(HttpMethod.POST).handler(routing -> {
            Language language = Words.best(Words.wanted(routing.request().getHeader("accept-language")))
                    .orElse(Language.ES);
            Opened opened = new Opened(
                    requireNonNullElse(routing.pathParam("token"), ""),
                    routing.request().method().equals(HttpMethod.POST),
                    Call.current(),
                    language);
            Screen.answer(routing, language, () -> page.apply(opened)
                    .onFailure(Denial.class)
                    .recoverWithItem(denial -> opened.screen(denial.details().code().status, "dead_link")));
        });
    }

    private Uni<Screen> cancel(Opened page) {
        return page.posted()
                ? cancellation.cancel(page.token()).replaceWith(() -> page.screen(200, "cancelled"))
                : cancellation
                        .accountOf(page.token())
                        .map(account -> account.state().status() == Account.Status.DELETED
                                ? page.screen(200, "cancelled")
                                : page.form(200, "cancel", "none", false));
    }

    private Uni<Screen> setPasscode(Opened page) {
        Pass pass = Pass.read(page.token()).orElse(new Pass(Ids.UNKNOWN, 0, ""));
        return records.in(Stored.NO_ORG).find(User.KIND, pass.id()).chain(user -> {
            if (user.filter(found -> links.holds(pass, found.state(), clock.instant()))
                    .isEmpty()) {
                throw Denial.Code.NOT_FOUND.deny();
            }
            if (!page.posted()) {
                return Uni.createFrom().item(page.form(200, "passcode", "passcode", false));
            }
            return Uni.createFrom()
                    .deferred(() -> users.hashFor(
                            pass.id(), page.call().bind(Secret.class).passcode()))
                    .chain(hash -> run("a mailed link was followed", tx -> links.redeem(tx, pass, hash)))
                    .replaceWith(() -> Screen.plain(200, page.language(), "passcode_set", Map.of("link", "/console/")))
                    .onFailure(failure -> failure instanceof Refusal refusal
                            && refusal.problem().in(null).status() == 400)
                    .recoverWithItem(() -> page.form(400, "passcode", "passcode", true));
        });
    }

    private record Secret(String passcode) {}

    /** It says the same whether or not there is such an account. */
    private Uni<Screen> askForLink(Opened page) {
        Optional<String> email = page.call()
                .bodyText("email")
                .filter(given -> given.length() <= 254)
                .map(EmailAddress::canonical);
        if (email.isEmpty()) {
            return Uni.createFrom().item(page.form(page.posted() ? 400 : 200, "ask_link", "email", false));
        }
        linksMailed.take(email.get(), page.call());
        return records.anywhere(
                        Account.KIND, AccountQueries.heldBy(email.get()).and(Where.status(Account.Status.VERIFIED)))
                .call(found -> found.isEmpty()
                        ? Uni.createFrom().voidItem()
                        : run("a link was asked for", tx -> tx.enter(found.get().orgGuid())
                                .chain(() -> Accounts.share(tx))
                                .chain(account -> links.post(tx, account, "mail_passcode"))))
                .replaceWith(() -> page.screen(200, "link_sent"));
    }

    private Uni<?> run(String reason, Function<Transaction, Uni<?>> work) {
        return commands.run(Errand.once(Caller.system("passcode-link"), reason), work);
    }
}
