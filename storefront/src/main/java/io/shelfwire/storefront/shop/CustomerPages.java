package io.shelfwire.storefront.shop;

import static java.util.Objects.requireNonNullElse;

import io.shelfwire.command.path.Commands;
import io.shelfwire.command.path.Decision;
import io.shelfwire.command.path.Errand;
import io.shelfwire.command.path.Transaction;
import io.shelfwire.command.uas.Enrolment;
import io.shelfwire.core.Settings;
import io.shelfwire.core.access.RateLimit;
import io.shelfwire.core.error.Problem;
import io.shelfwire.core.error.Refusal;
import io.shelfwire.core.secret.Secrets;
import io.shelfwire.core.sfm.Customer;
import io.shelfwire.core.store.Ids;
import io.shelfwire.core.store.Stored;
import io.shelfwire.core.uas.EmailAddress;
import io.shelfwire.storefront.Records;
import io.shelfwire.storefront.Screen;
import io.shelfwire.storefront.catalog.Draft;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A shopper's account at one shop. Its address is not verified, so it shows only the orders that were placed while logged in to it. */
@Singleton
final class CustomerPages {
    private static final String HOME = "/account/dashboard";

    private record Registration(
            @NotBlank @Size(max = 100) String name,
            @Email @Size(max = 254) String email,
            @Size(min = 8, max = 128) String password) {}

    private record Details(
            @NotBlank @Size(max = 100) String name,
            @Size(max = 32) @Nullable String phone,
            @Size(max = 500) @Nullable String address) {}

    private final Commands commands;
    private final Records records;
    private final Enrolment passcodes;
    private final Logins logins;
    private final RateLimit tries;

    CustomerPages(Commands commands, Records records, Enrolment passcodes, Logins logins, Settings settings) {
        this.commands = commands;
        this.records = records;
        this.passcodes = passcodes;
        this.logins = logins;
        this.tries = new RateLimit(settings.failedLoginsPerMinute(), Duration.ofMinutes(1));
    }

    /** Anyone else is sent to log in. */
    Uni<Screen> forCustomer(Visit visit, Function<Customer, Uni<Screen>> page) {
        return logins.customerOf(visit).chain(customer -> customer.map(page)
                .orElseGet(() -> Uni.createFrom().item(visit.redirect("/account/login"))));
    }

    Screen door(Visit visit, String which, int status, String trouble) {
        return visit.form(
                status,
                "login",
                visit.words().say(which),
                Map.of(
                        "registering",
                        which.equals("register"),
                        "typed",
                        visit.typed("name", "email"),
                        "trouble",
                        trouble));
    }

    Uni<Screen> register(Visit visit) {
        return Uni.createFrom()
                .item(() -> visit.call().bind(Registration.class))
                .chain(given -> passcodes
                        .hash(given.password())
                        .map(hash -> new Customer(
                                Ids.next(),
                                visit.shop().id(),
                                0,
                                new Customer.Login(
                                        EmailAddress.canonical(given.email()), hash, given.name(), null, null))))
                .call(customer -> run(visit, customer, "registration", tx -> Uni.createFrom()
                        .item(tx.insert(Customer.KIND, Decision.created(customer)))))
                .map(customer -> admit(visit, customer))
                .onFailure(Refusal.class)
                .recoverWithItem(refusal -> refusal.problem() == Problem.DUPLICATE
                        ? door(visit, "register", 409, visit.words().say("email_taken"))
                        : door(visit, "register", 400, visit.complaint(requireBadInput(refusal))));
    }

    Uni<Screen> logIn(Visit visit) {
        String email = EmailAddress.canonical(visit.field("email"));
        String shopAndEmail = visit.shop().id() + Secrets.hash(email);
        tries.take(shopAndEmail, visit.call());
        return records.in(visit.shop().orgGuid())
                .find(Customer.KIND, Draft.itemsOf(visit.shop().id()).and("email = ?", email))
                .map(found -> found.map(Stored::state))
                .chain(found -> passcodes
                        .matches(
                                visit.call()
                                        .bodyText("password")
                                        .filter(given -> given.length() <= 128)
                                        .orElse("?"),
                                found.map(customer -> customer.login().passcodeHash())
                                        .orElse(null))
                        .map(right -> {
                            if (right) {
                                return admit(visit, found.orElseThrow());
                            }

                            return door(visit, "log_in", 401, visit.words().say("wrong_login"));
                        }));
    }

    Uni<Screen> logOut(Visit visit, Customer customer) {
        logins.end(visit);
        return change(
                        visit,
                        customer,
                        "logout",
                        known -> Decision.of(known.withLogouts(known.logouts() + 1), new Customer.LoggedOut()))
                .replaceWith(visit.redirect("/"));
    }

    Screen profile(Visit visit, Customer customer) {
        Customer.Login login = customer.login();
        return profile(
                visit,
                200,
                "",
                Map.of(
                        "name",
                        login.name(),
                        "phone",
                        requireNonNullElse(login.phone(), ""),
                        "address",
                        requireNonNullElse(login.address(), "")));
    }

    Uni<Screen> saveProfile(Visit visit, Customer customer) {
        return Uni.createFrom()
                .item(() -> visit.call().bind(Details.class))
                .chain(given -> change(
                        visit,
                        customer,
                        "profile",
                        known -> Decision.updated(known.withLogin(new Customer.Login(
                                known.login().email(),
                                known.login().passcodeHash(),
                                given.name(),
                                given.phone(),
                                given.address())))))
                .replaceWith(visit.redirect(HOME))
                .onFailure(Refusal.class)
                .recoverWithItem(refusal -> profile(
                        visit,
                        400,
                        visit.complaint(requireBadInput(refusal)),
                        visit.typed("name", "phone", "address")));
    }

    static Refusal requireBadInput(Refusal refusal) {
        if (refusal.problem() != Problem.VALIDATION_ERROR) {
            throw refusal;
        }
        return refusal;
    }

    private static Screen profile(Visit visit, int status, String trouble, Map<String, String> values) {
        return visit.form(status, "profile", visit.words().say("profile"), Map.of("typed", values, "trouble", trouble));
    }

    private Screen admit(Visit visit, Customer customer) {
        logins.begin(visit, customer);
        return visit.redirect(HOME);
    }

    private Uni<?> change(Visit visit, Customer customer, String reason, Function<Customer, Decision<Customer>> rule) {
        return run(visit, customer, reason, tx -> tx.lock(Customer.KIND, customer.id(), "customer_id")
                .map(record -> tx.update(record, rule.apply(record.state()))));
    }

    private Uni<?> run(Visit visit, Customer customer, String reason, Function<Transaction, Uni<?>> work) {
        return commands.run(Errand.once(visit.shopper(customer.id()), reason), tx -> Logins.enter(tx, visit.shop())
                .call(() -> work.apply(tx)));
    }
}
