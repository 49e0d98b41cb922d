package io.shelfwire.storefront.shop;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Errand;
import io.shelfwire.core.access.RateLimit;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.sfm.ShopForm;
import io.shelfwire.core.sfm.ShopProfile;
import io.shelfwire.core.store.Ids;
import io.shelfwire.storefront.Screen;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;

/** The merchant's details, and a form that reaches them in the console and by webhook. */
@Singleton
final class ContactPages {
    private final RateLimit messages = new RateLimit(30, Duration.ofMinutes(1));
    private final Commands commands;

    ContactPages(Commands commands) {
        this.commands = commands;
    }

    Screen show(Visit visit) {
        return form(visit, 200, "");
    }

    Uni<Screen> submit(Visit visit) {
        Shop shop = visit.shop();
        Errand errand = new Errand(
                visit.shopper(null),
                "contact form",
                Secrets.hash(visit.call().body().toString()),
                "contact",
                visit.call().body());
        return Uni.createFrom()
                .item(() -> visit.call().bind(ShopForm.Message.class))
                .invoke(() -> messages.take(shop.id().toString(), visit.call()))
                .chain(message -> commands.run(errand, tx -> Logins.enter(tx, shop)
                        .invoke(() -> tx.insert(
                                ShopForm.KIND,
                                Decision.of(
                                        new ShopForm(Ids.next(), shop.id(), shop.facility(), message),
                                        new ShopForm.Submitted())))))
                .replaceWith(visit.redirect("/contact/sent"))
                .onFailure(Refusal.class)
                .recoverWithItem(refusal -> form(visit, 400, visit.complaint(CustomerPages.requireBadInput(refusal))));
    }

    private static Screen form(Visit visit, int status, String trouble) {
        return visit.form(
                status,
                "contact",
                visit.words().say("contact"),
                Map.of(
                        "typed",
                        visit.typed("name", "email", "phone", "message"),
                        "trouble",
                        trouble,
                        "attempt",
                        Secrets.token(),
                        "contact",
                        requireNonNullElse(
                                visit.shop().profile().contact(), new ShopProfile.Contact(null, null, null, null)),
                        "indexed",
                        true));
    }
}
