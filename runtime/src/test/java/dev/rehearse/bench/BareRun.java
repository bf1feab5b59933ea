package dev.rehearse.bench;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.AriaRole;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.imageio.ImageIO;

/** The yardstick of {@link RunBench}: the same steps in plain Playwright. Arguments: browser, origin, tests, and a folder for pictures or nothing. */
public final class BareRun {
    private BareRun() {}

    public static void main(String[] arguments) throws IOException {
        try (Playwright playwright = Playwright.create()) {
            Browser browser = playwright
                    .chromium()
                    .launch(new BrowserType.LaunchOptions().setExecutablePath(Path.of(arguments[0])));
            for (int test = 0; test < Integer.parseInt(arguments[2]); test++) {
                try (BrowserContext context = browser.newContext()) {
                    Page page = context.newPage();
                    page.navigate(arguments[1]);
                    page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("New order"))
                            .click();
                    page.getByLabel("Customer").fill("Lighthouse " + test);
                    if (arguments.length > 3) {
                        page.getByLabel("Product").selectOption("Lantern");
                        page.getByLabel("Quantity").fill("4");
                        page.getByLabel("Express").check();
                        page.keyboard().press("Tab");
                    }
                    page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Save"))
                            .click();
                    page.getByText("Order placed").waitFor();
                    if (arguments.length > 3) {
                        compare(page.screenshot(), Path.of(arguments[3], test + ".png"));
                    }
                }
            }
        }
    }

    private static void compare(byte[] picture, Path baseline) throws IOException {
        if (!Files.exists(baseline)) {
            Files.write(baseline, picture);
        } else if (!Arrays.equals(pixels(picture), pixels(Files.readAllBytes(baseline)))) {
            System.out.println(baseline + " differs");
        }
    }

    private static byte[] pixels(byte[] png) throws IOException {
        return ((DataBufferByte)
                        ImageIO.read(new ByteArrayInputStream(png)).getRaster().getDataBuffer())
                .getData();
    }
}
