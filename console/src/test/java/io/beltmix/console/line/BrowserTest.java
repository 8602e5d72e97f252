package io.beltmix.console.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.beltmix.client.limits.LimitsFile;
import io.beltmix.client.picture.PictureFeed;
import io.beltmix.client.settings.Calibrations;
import io.beltmix.console.broker.Ports;
import io.beltmix.dashboard.Dashboard;
import io.beltmix.schemas.Frame;
import io.beltmix.streams.cluster.Cluster;
import io.beltmix.streams.stored.StoredCalibration;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The dashboard in headless Chromium, above a real analyser. */
@ExtendWith(Served.Shared.class)
class BrowserTest {
    private static final String SENSOR = "<img src=x onerror=alert(1)>&a=1";
    private static final String LOT = "=SUM(A1)<u>lot</u>";
    private static final String MATERIAL = "@<u>clay</u>";

    private final Served served;
    private ChromeDriverService service;
    private RemoteWebDriver browser;
    private long sequence;

    @TempDir
    Path downloads;

    BrowserTest(Served served) {
        this.served = served;
    }

    @BeforeEach
    void open() throws IOException {
        Optional<Path> driver = installed("chromedriver");
        Optional<Path> chromium = installed("chromium", "chromium-browser", "google-chrome");
        assumeTrue(driver.isPresent() && chromium.isPresent(), "Chromium and its driver are not installed.");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.get().toFile())
                .addArguments("--headless=new", "--no-sandbox", "--disable-dev-shm-usage", "--window-size=1400,900");
        options.setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(driver.get().toFile())
                .build();
        service.start();
        browser = new RemoteWebDriver(service.getUrl(), options, false);
    }

    @AfterEach
    void quit() {
        if (browser != null) {
            browser.quit();
        }
        if (service != null) {
            service.stop();
        }
    }

    @Test
    void anOperatorSeesLiveValuesAnAlarmThatComesAndGoesAndDownloadsTheLot() throws IOException {
        Cluster cluster = served.cluster();
        Calibrations.activate(
                cluster,
                StoredCalibration.of(SENSOR, Clay.model(MATERIAL, "sand").calibration()),
                Instant.EPOCH);
        List<String> limits = List.of("[" + SENSOR + "]", MATERIAL + " = max 55", "smoothing = 0 s", "delay = 0 s");
        cluster.send(cluster.topics().specifications(), LimitsFile.parse(limits, Map.of()));
        browser.get(served.dashboard());

        feedUntil(42, ".tile", SENSOR, "Lot " + LOT, MATERIAL, "In specification", "42.0", "Analyser OK");
        feedUntil(70, ".tile", SENSOR, "Out of specification", "70.0");
        feedUntil(70, "tr.active", SENSOR, "above its limit of 55 %");
        feedUntil(42, ".tile", SENSOR, "In specification");
        // The overview gives its rows to active alarms first, and other tests' sensors have some.
        click("nav a", "Alarms");
        feedUntil(42, "tr.cleared", SENSOR, "above its limit of 55 %");
        click("nav a", "Overview");
        click(".tile", SENSOR);
        feedUntil(42, ".page.sensor", SENSOR, "Latest spectrum", "Belt, last");
        assertThat(browser.findElements(By.cssSelector("canvas"))).hasSize(4);
        click("nav a", "Lots");
        click("a.button", "Download CSV");
        Child.eventually(() -> assertThat(Files.readString(downloads.resolve("lots.csv")))
                .contains(SENSOR + ",'" + LOT, ",'" + MATERIAL + ",")
                .doesNotContain("," + LOT));
        click("td a", LOT);
        feedUntil(42, ".report", "Lot " + LOT, "max 55", "above its limit");

        for (String page : List.of("overview", "alarms", "lots", "lab")) {
            browser.manage().window().setSize(new Dimension(400, 800));
            browser.get(served.dashboard() + "#/" + page);
            see(".page." + page);
            assertThat(browser.findElements(By.cssSelector("main img, main u"))).isEmpty();
            assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
        }
    }

    @Test
    void thePageSaysWhenItIsCutOffAndARestartedDashboardRefills() throws IOException {
        Cluster cluster = served.cluster();
        Clay.activate(cluster, "stopped");
        Clay.analyse(cluster, Clay.frames("stopped", 33));
        Dashboard.Address address = new Dashboard.Address(Ports.LOOPBACK, Ports.choose(Ports.LOOPBACK, 0, 0), null);

        try (Dashboard first = Dashboard.start(PictureFeed.start(cluster), address, "first")) {
            browser.get(first.url());
            see(".tile", "stopped", "No current data", "33.0");
        }
        see(".cut-off #link", "No connection");
        try (Dashboard second = Dashboard.start(PictureFeed.start(cluster), address, "second")) {
            see("body:not(.cut-off)", "second", "stopped", "33.0");
            assertThat(browser.getCurrentUrl()).isEqualTo(second.url());
        }
    }

    private void feedUntil(double clay, String selector, String... words) {
        Child.eventually(() -> {
            Frame line = Clay.frame(SENSOR, sequence++, Instant.now(), Clay.spectrum(clay), Clay.spectrum(clay));
            line.setLot(LOT);
            served.cluster().send(served.cluster().topics().spectra(), List.of(line));
            shows(selector, words);
        });
    }

    private void see(String selector, String... words) {
        Child.eventually(() -> shows(selector, words));
    }

    /** One script reads all, since the page may redraw between two calls. */
    private void shows(String selector, String... words) {
        Object texts = browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector);
        assertThat((List<?>) texts)
                .as(List.of(words).toString())
                .anyMatch(text -> Stream.of(words).allMatch(text.toString()::contains));
    }

    private void click(String selector, String words) {
        see(selector, words);
        browser.executeScript(
                "const all = [...document.querySelectorAll(arguments[0])];"
                        + "all.find(e => e.textContent.includes(arguments[1])).click()",
                selector,
                words);
    }

    private static Optional<Path> installed(String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .map(bin -> Path.of(bin, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
