package io.tva.suite.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** The explorer in headless Chromium at 1280 by 720, driven by real clicks and keys. */
final class Browser implements AutoCloseable {
    /** A script's way to the page's Cytoscape, which holds what is on the canvas. */
    static final String CY = "document.querySelector('.drawing')._cyreg.cy";

    private static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("tva.patience", 60));
    private static final Pattern REQUESTED = Pattern.compile("\"url\":\"((?:https?|wss?)://[^\"]*)\"");

    private final ChromeDriver driver;
    private final Path downloads;
    private final String address;

    /** @param recordsRequests for {@link #checkLogs}; it slows every request */
    Browser(Path folder, String address, boolean recordsRequests) throws IOException {
        this.address = address;
        downloads = Files.createTempDirectory(folder, "downloads");
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium", "chromium-browser", "google-chrome"))
                .addArguments(
                        "--headless",
                        "--window-size=1280,900",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root with its sandbox.
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        downloads.toString(),
                        "profile.default_content_setting_values.automatic_downloads",
                        1));
        LoggingPreferences logs = new LoggingPreferences();
        logs.enable(LogType.BROWSER, Level.WARNING);
        logs.enable(LogType.PERFORMANCE, recordsRequests ? Level.ALL : Level.OFF);
        options.setCapability("goog:loggingPrefs", logs);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
        driver.manage().timeouts().scriptTimeout(Duration.ofMinutes(2));
        emulate("DeviceMetricsOverride", Map.of("width", 1280, "height", 720, "deviceScaleFactor", 1, "mobile", false));
    }

    private static File onPath(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(bin -> new File(bin, name)))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(
                        names[0] + " is not on the PATH. On Debian, install chromium and chromium-driver"));
    }

    /** Repeats a check until it passes, since the page answers each action a little later. */
    static void eventually(ThrowingCallable check) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                Thread.sleep(20);
                check.call();
                return;
            } catch (Throwable failure) {
                if (System.nanoTime() > deadline) {
                    throw new AssertionError(failure.getMessage(), failure);
                }
            }
        }
    }

    void emulate(String setting, Map<String, Object> values) {
        driver.executeCdpCommand("Emulation.set" + setting, values);
    }

    /** Loads the page afresh, with this after the # of its address. */
    void load(String view) {
        driver.get("about:blank");
        driver.get(address + "#" + view);
    }

    void open(String view) {
        load(view);
        settle();
    }

    void settle() {
        eventually(() -> assertThat(texts(".frame[aria-busy=false]")).hasSize(1));
    }

    /** What follows the # of the address. */
    String view() {
        return script("return location.hash.slice(1)");
    }

    void back() {
        driver.navigate().back();
    }

    /** A script that returns a promise is waited for. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The caller knows what its script returns.
    <T> T script(String script, Object... arguments) {
        return (T) driver.executeScript(script, arguments);
    }

    /** The visible text of each match, on one line. */
    List<String> texts(String selector) {
        return script(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.innerText.replace(/\\s+/g, ' ').trim())",
                selector);
    }

    void shows(String selector, String... parts) {
        eventually(() -> assertThat(String.join(" | ", texts(selector))).contains(parts));
    }

    void showsTime(String time) {
        eventually(
                () -> assertThat(this.<String>script("return document.querySelector('[aria-label=Time][size]').value"))
                        .isEqualTo(time));
        settle();
    }

    /** Clicks the first button with this label, or failing that the first with this in its text. */
    void click(String words) {
        eventually(() -> Stream.of(
                        "//button[@aria-label='%1$s' or normalize-space()='%1$s']", "//button[contains(., '%s')]")
                .flatMap(path -> driver.findElements(By.xpath(path.formatted(words))).stream())
                .findFirst()
                .orElseThrow(() -> new AssertionError("No button has " + words))
                .click());
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** Replaces the text of a field. */
    void fill(String selector, CharSequence... keys) {
        eventually(() -> driver.findElement(By.cssSelector(selector)).click());
        new Actions(driver)
                .keyDown(Keys.CONTROL)
                .sendKeys("a")
                .keyUp(Keys.CONTROL)
                .sendKeys(keys)
                .perform();
    }

    /** Puts a query in the editor, as pasting would. */
    void enter(String query) {
        script("document.querySelector('.CodeMirror').CodeMirror.setValue(arguments[0])", query);
    }

    void run(String query) {
        enter(query);
        click("Run");
        settle();
    }

    /** Clicks the slider at a share of its length. */
    void slideTo(double share) {
        var slider = driver.findElement(By.cssSelector("input.time"));
        int offset = (int) ((share - 0.5) * slider.getRect().getWidth());
        new Actions(driver).moveToElement(slider, offset, 0).click().perform();
    }

    /** The keys of what is drawn, for one of Cytoscape's selectors. */
    List<String> drawn(String selector) {
        return script("return " + CY + ".elements(arguments[0]).map(element => element.id())", selector);
    }

    void draws(String selector, String... keys) {
        eventually(() -> assertThat(drawn(selector)).containsExactlyInAnyOrder(keys));
    }

    String caption(String key) {
        return script("return " + CY + ".getElementById(arguments[0]).data('caption')", key);
    }

    /** Where on the screen each vertex is. */
    Map<String, List<Long>> places() {
        return script("const cy = " + CY + ", box = cy.container().getBoundingClientRect();"
                + " return Object.fromEntries(cy.nodes('.vertex').map(v => [v.id(),"
                + " [box.x + v.renderedPosition('x'), box.y + v.renderedPosition('y')].map(Math.round)]))");
    }

    Actions pointAt(String key) {
        List<Long> place = places().get(key);
        return new Actions(driver, Duration.ZERO)
                .moveToLocation(place.get(0).intValue(), place.get(1).intValue());
    }

    /** Chooses from the Save menu, and gives the file. */
    byte[] save(String choice, String ending) throws IOException {
        click("Save");
        click(choice);
        eventually(() -> assertThat(downloads).isDirectoryContaining("glob:**" + ending));
        try (Stream<Path> files = Files.list(downloads)) {
            Path file = files.filter(path -> path.toString().endsWith(ending))
                    .findFirst()
                    .orElseThrow();
            byte[] content = Files.readAllBytes(file);
            Files.delete(file);
            return content;
        }
    }

    /** The console's warnings and errors since the last call, policy violations among them, but for refused queries. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(line -> !line.startsWith(address + "gremlin - Failed to load resource"))
                .toList();
    }

    /** Checks that since the last call the console has been quiet, and the page has asked only its own server. */
    void checkLogs() {
        assertThat(complaints()).isEmpty();
        assertThat(driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                        .map(LogEntry::getMessage)
                        .filter(event -> event.contains("Network.requestWillBeSent\"")
                                || event.contains("Network.webSocketCreated"))
                        .flatMap(event -> REQUESTED.matcher(event).results())
                        .map(url -> url.group(1)))
                .isNotEmpty()
                .allMatch(url -> url.startsWith(address));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
