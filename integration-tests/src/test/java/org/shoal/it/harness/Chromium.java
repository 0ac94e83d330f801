package org.shoal.it.harness;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** The Chromium and the Node that are on the path, driven by Playwright, which downloads nothing. */
public final class Chromium implements AutoCloseable {
    /** Only a broken run waits this long. */
    private static final int LIMIT_MILLIS = 45_000;

    private final Playwright playwright = Playwright.create(new Playwright.CreateOptions()
            .setEnv(Map.of(
                    "PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD",
                    "1",
                    "PLAYWRIGHT_NODEJS_PATH",
                    onPath("node").toString())));
    private final Browser browser = playwright
            .chromium()
            .launch(new BrowserType.LaunchOptions()
                    .setExecutablePath(onPath("chromium"))
                    .setArgs(List.of(
                            "--disable-gpu",
                            "--disable-quic",
                            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")));
    private final List<String> faults = new CopyOnWriteArrayList<>();

    /** A window of a person of its own, with no cookies or storage in common with the others. */
    public Page open(String url) {
        Page page = browser.newContext(new Browser.NewContextOptions()
                        .setViewportSize(1280, 800)
                        .setIgnoreHTTPSErrors(true))
                .newPage();
        page.setDefaultTimeout(LIMIT_MILLIS);
        PlaywrightAssertions.setDefaultAssertionTimeout(LIMIT_MILLIS);
        page.onPageError(faults::add);
        page.onDialog(dialog -> {
            faults.add("A dialog: " + dialog.message());
            dialog.dismiss();
        });
        page.onRequest(request -> {
            if (!request.url().matches("(blob:)?https?://127\\.0\\.0\\.1:.*|data:.*")) {
                faults.add("An outside request: " + request.url());
            }
        });
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                faults.add(message.text());
            }
        });
        page.navigate(url);
        return page;
    }

    /** Errors in the scripts, dialogs, and requests that left this machine or broke the page's policy. */
    public List<String> faults() {
        return faults;
    }

    public static Locator button(Page page, String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    public static Locator labelled(Page page, String name) {
        return page.getByLabel(name, new Page.GetByLabelOptions().setExact(true));
    }

    public static void awaitFrame(Page page, int frame) {
        page.waitForSelector("canvas[data-frame='" + frame + "']");
    }

    @Override
    public void close() {
        playwright.close();
    }

    private static Path onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(program + " is not on the path"));
    }
}
