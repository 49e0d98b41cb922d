package io.shelfwire.e2e.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import io.shelfwire.client.Receiver;
import io.shelfwire.client.SandboxQueue;
import io.shelfwire.client.Site;
import io.shelfwire.e2e.harness.EndToEnd;
import io.shelfwire.launcher.demo.DemoShop;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.parallel.ResourceLock;

/** A test in headless Chromium, on one demo shop in which each test has products of its own. Any script error or breach of the content policy fails it. */
@ResourceLock("the browser")
abstract class Browsing extends EndToEnd {

    private static final Optional<Path> CHROMIUM = Stream.of("chromium", "chromium-browser", "google-chrome")
            .flatMap(name -> Stream.of(System.getenv("PATH").split(":")).map(directory -> Path.of(directory, name)))
            .filter(Files::isExecutable)
            .findFirst();

    static DemoShop shop;
    static Site depot;
    private static Browser browser;

    private final List<Screen> screens = new ArrayList<>();

    @BeforeAll
    static void openTheShopAndTheBrowser() throws Exception {
        if (CHROMIUM.isEmpty()) {
            System.err.println("The browser tests are skipped: there is no chromium or google-chrome on the PATH.");
        }
        assumeTrue(CHROMIUM.isPresent());
        if (browser == null) {
            shop = DemoShop.open(
                    PLATFORM,
                    new Receiver(0, arrival -> Receiver.Reply.ACCEPTED).url(),
                    new SandboxQueue(STACK.runtime().sqsEndpoint(), unique(), Map.of()));
            depot = new Site(shop.api(PLATFORM), shop.facility());
            browser = Playwright.create(
                            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")))
                    .chromium()
                    .launch(new BrowserType.LaunchOptions()
                            .setExecutablePath(CHROMIUM.get())
                            .setArgs(List.of(
                                    "--disable-background-networking",
                                    "--disable-quic",
                                    "--use-fake-device-for-media-stream",
                                    "--use-fake-ui-for-media-stream")));
        }
    }

    @AfterEach
    void closeTheScreens() {
        screens.forEach(screen -> screen.page().context().close());
        assertThat(screens.stream().flatMap(screen -> screen.faults().stream())).isEmpty();
    }

    /** The size of a phone, at the login. */
    Screen phone() {
        return phone(STACK.runtime().url());
    }

    /** The same, for pages at another origin. */
    Screen phone(String origin) {
        Screen screen = Screen.of(
                browser.newContext(new Browser.NewContextOptions().setViewportSize(390, 844))
                        .newPage(),
                origin);
        screens.add(screen);
        return screen;
    }

    Screen at(String facility, DemoShop.Login login) {
        return phone().logIn(login).press(facility).await("Barcode, SKU or name");
    }

    static String id(String sku) {
        return depot.api()
                .post("/pvm/product/search", "q", sku, "entity_type", "variant")
                .data()
                .at("/results/0/entity_id")
                .asText();
    }
}
