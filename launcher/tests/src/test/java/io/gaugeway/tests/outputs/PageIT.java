package io.gaugeway.tests.outputs;

import static io.gaugeway.testkit.Waiting.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.gaugeway.api.Pack;
import io.gaugeway.testkit.ExamplePacks;
import io.gaugeway.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The page in headless Chromium. It leaves screenshots in launcher/tests/target/page. */
class PageIT {
  private Gateway gateway;
  private ChromeDriver browser;

  @BeforeEach
  void start() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Prerequisites.program("chromium").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--hide-scrollbars",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "INFO"));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Prerequisites.program("chromedriver").toFile())
                .build(),
            options);
    resize(1280, 1080);
    gateway = new Gateway();
  }

  @AfterEach
  void close() {
    if (browser != null) {
      browser.quit();
      gateway.close();
    }
  }

  private void resize(int width, int height) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  private String of(String selector, String expression) {
    return String.valueOf(
        browser.executeScript(
            "return document.querySelector(arguments[0])?." + expression, selector));
  }

  private void see(String selector, String text) throws Exception {
    await(
        selector + " shows " + text,
        () ->
            of(selector, "checkVisibility()").equals("true")
                && of(selector, "textContent").contains(text));
  }

  private void press(String name) {
    browser.findElement(By.xpath("//*[self::button or self::summary][.='" + name + "']")).click();
  }

  private void screenshot(String name) throws IOException {
    Files.write(
        Files.createDirectories(Path.of("launcher/tests/target/page")).resolve(name + ".png"),
        browser.getScreenshotAs(OutputType.BYTES));
  }

  @Test
  void aUserLoadsSwapsAndBreaksAPack() throws Exception {
    Pack pack = gateway.run(ExamplePacks.laptop());
    pack.setSpeed(200);
    browser.get(gateway.serve("http").address());
    see("#badges", "simulated");
    see("#chain", "beta");

    browser.findElement(By.cssSelector("#load input")).sendKeys(Keys.ENTER);
    see("#tiles", "-2.000 A");
    String chart = of("#charts canvas", "toDataURL()");
    await("the chart moves", () -> !of("#charts canvas", "toDataURL()").equals(chart));
    press("beta");
    see("[data-kind=thermistor] [aria-pressed=true]", "beta");
    see("#events", "Swapped in thermistor beta");

    await("it has run a while", () -> pack.timeSeconds() > 2000);
    screenshot("laptop");
    press("Data flash");
    see("#flash-values", "edv23100 mV");
    press("bus-nack");
    see("#badges", "fault: bus-nack");
    see("#badges", "absent");
    screenshot("fault");
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();

    gateway.output().close();
    see("#lost", "The connection is lost");
  }

  @Test
  void eachGaugeShowsWideAndNarrowAndANameStaysText() throws Exception {
    Stream.of(ExamplePacks.LAPTOP, ExamplePacks.NOTEBOOK, ExamplePacks.HANDHELD, ExamplePacks.DRILL)
        .forEach(file -> gateway.run(ExamplePacks.pack(file)).steer("Discharge at 1C until empty"));
    gateway.runNasty();
    String address = gateway.serve("http").address();
    Map<String, String> expected = new LinkedHashMap<>();
    expected.put("", "<script>\"");
    expected.put("nasty", "<script>\"");
    expected.put("laptop-4s", "of 5800 mAh");
    expected.put("notebook-3s", "Discharge FET on");
    expected.put("handheld-1s", "A battery is present");
    expected.put("drill-6s", "Voltage–not reported");
    for (int width : List.of(1280, 375)) {
      resize(width, width > 400 ? 1080 : 2700);
      for (Map.Entry<String, String> page : expected.entrySet()) {
        browser.get(address + "#/" + page.getKey());
        see(page.getKey().isEmpty() ? "#list" : "#id", page.getKey());
        see(page.getKey().isEmpty() ? "#list" : "#pack", page.getValue());
        screenshot(width + "-" + page.getKey());
        assertThat(of("html", "scrollWidth")).as(page.getKey()).isEqualTo("" + width);
      }
    }
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
  }

  @Test
  void oneOfAThousandIsFoundByKeyboard() throws Exception {
    IntStream.rangeClosed(1, 1000)
        .forEach(copy -> gateway.gaugeway.add(ExamplePacks.laptop("id=pack-" + copy)));
    browser.get(gateway.serve("http").address());
    see("#count", "Page 1 of 20. 1000 of 1000");
    screenshot("thousand");

    browser.switchTo().activeElement().sendKeys(Keys.TAB);
    browser.switchTo().activeElement().sendKeys("-777", Keys.TAB);
    browser.switchTo().activeElement().sendKeys(Keys.ENTER);
    see("#id", "pack-777");
  }
}
