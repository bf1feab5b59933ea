package dev.rehearse.browser;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.options.ColorScheme;
import dev.rehearse.plan.Fields;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Turns browser settings into Playwright's options. */
final class ContextOptions {
    private ContextOptions() {}

    static Browser.NewContextOptions of(BrowserSettings settings, Supplier<JsonArray> devices) {
        Fields fields = settings.fields();
        Browser.NewContextOptions options = new Browser.NewContextOptions()
                .setViewportSize(1280, 720)
                .setDeviceScaleFactor(1)
                // A browser with a window lets any page copy, and a headless one must be told to.
                .setPermissions(List.of("clipboard-write"))
                .setLocale(fields.text("locale"))
                .setColorScheme(ColorScheme.valueOf(
                        fields.text("colorScheme").toUpperCase(Locale.ROOT).replace('-', '_')))
                .setJavaScriptEnabled(fields.flag("javaScript"))
                .setIgnoreHTTPSErrors(fields.flag("ignoreHttpsErrors"));
        fields.optionalText("device").ifPresent(name -> emulate(options, name, devices.get()));
        settings.viewport().ifPresent(size -> options.setViewportSize(size.width(), size.height()));
        if (fields.has("scale")) {
            options.setDeviceScaleFactor(fields.number("scale"));
        }
        fields.optionalText("userAgent").ifPresent(options::setUserAgent);
        fields.optionalText("timezone").ifPresent(options::setTimezoneId);
        settings.state().ifPresent(file -> {
            if (!Files.isRegularFile(file)) {
                throw new InputException("The saved login " + FileNames.relative(settings.root(), file)
                        + " does not exist. Make it with a saveState step, for instance under “before: all”.");
            }
            options.setStorageState(TextFile.read(file).text());
        });
        return options;
    }

    private static void emulate(Browser.NewContextOptions options, String name, JsonArray devices) {
        Map<String, JsonObject> known = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        devices.forEach(entry -> known.put(
                entry.getAsJsonObject().get("name").getAsString(),
                entry.getAsJsonObject().getAsJsonObject("descriptor")));
        JsonObject device = known.get(name);
        if (device == null) {
            String nearest =
                    Collections.min(known.keySet(), Comparator.comparingInt(other -> Words.distance(name, other)));
            throw new InputException(
                    "There is no device " + Words.quote(name) + ". Did you mean " + Words.quote(nearest) + "?");
        }
        JsonObject viewport = device.getAsJsonObject("viewport");
        options.setUserAgent(device.get("userAgent").getAsString())
                .setViewportSize(
                        viewport.get("width").getAsInt(), viewport.get("height").getAsInt())
                .setDeviceScaleFactor(device.get("deviceScaleFactor").getAsDouble())
                .setIsMobile(device.get("isMobile").getAsBoolean())
                .setHasTouch(device.get("hasTouch").getAsBoolean());
    }
}
