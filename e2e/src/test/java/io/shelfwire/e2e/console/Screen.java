package io.shelfwire.e2e.console;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.SelectOption;
import io.shelfwire.launcher.demo.DemoShop;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The console as a person uses it: by the words on it. */
record Screen(Page page, String url, List<String> faults) {

    private static final double PATIENCE_MS = 1000.0 * Integer.getInteger("shelfwire.patience", 120);

    static Screen of(Page page, String url) {
        List<String> faults = new ArrayList<>();
        page.setDefaultTimeout(PATIENCE_MS);
        page.onPageError(faults::add);
        page.onDialog(dialog -> {
            faults.add("A script said " + dialog.message());
            dialog.dismiss();
        });
        page.onConsoleMessage(message -> {
            if (message.type().equals("error") && !message.text().startsWith("Failed to load resource")) {
                faults.add(message.text());
            }
        });
        page.onRequest(request -> {
            if (!request.url().startsWith(url + "/")) {
                faults.add("It asked for " + request.url());
            }
        });
        return new Screen(page, url, faults);
    }

    Screen logIn(DemoShop.Login login) {
        page.navigate(url);
        return fill("Email", login.email()).fill("Passcode", login.passcode()).press("Log in");
    }

    Screen open(String address) {
        page.evaluate(
                "to => location.hash === to || new Promise(done => { addEventListener('hashchange', () => requestAnimationFrame(() => done(true)), { once: true }); location.hash = to })",
                "#/" + address);
        return this;
    }

    /** The first button, link, tab or line that has these words. */
    Screen press(String words) {
        page.locator("button, a, summary")
                .filter(new Locator.FilterOptions().setHasText(words).setVisible(true))
                .first()
                .click();
        return this;
    }

    Screen fill(String label, Object value) {
        await(label).field(label).fill(value.toString());
        return this;
    }

    Screen choose(String label, String choice) {
        page.getByRole(
                        AriaRole.COMBOBOX,
                        new Page.GetByRoleOptions().setName(label).setExact(true))
                .first()
                .selectOption(new SelectOption().setLabel(choice));
        return this;
    }

    Screen tick(String label) {
        field(label).check();
        return this;
    }

    Screen await(String label) {
        field(label).waitFor();
        return this;
    }

    Screen scan(String code) {
        fill("Barcode, SKU or name", code).page.keyboard().press("Enter");
        return this;
    }

    /** As a scanner that acts as a keyboard does it, wherever the focus is, and at its speed however slow the machine is. */
    Screen wedge(String code) {
        page.evaluate(
                "keys => keys.map(key => new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true })).forEach(event => document.activeElement.dispatchEvent(event))",
                Stream.concat(code.chars().mapToObj(Character::toString), Stream.of("Enter"))
                        .toList());
        return this;
    }

    /** Agrees to the open question, which must say this. */
    Screen agree(String preview) {
        contains(page.locator("dialog[open]"), preview);
        page.locator("dialog[open] button.primary").click();
        return this;
    }

    Screen shows(String... texts) {
        Stream.of(texts).forEach(text -> contains(page.locator("body"), text));
        return this;
    }

    /** All of its words, once nothing is loading. */
    String text() {
        page.waitForFunction("() => document.querySelector('h1') && !document.querySelector('.spinner')");
        return page.locator("body").innerText();
    }

    private Locator field(String label) {
        return page.getByLabel(label).first();
    }

    private static void contains(Locator part, String text) {
        PlaywrightAssertions.assertThat(part)
                .containsText(
                        text,
                        new LocatorAssertions.ContainsTextOptions()
                                .setUseInnerText(true)
                                .setTimeout(PATIENCE_MS));
    }
}
