package dev.rehearse.browser;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.options.ClientCertificate;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.HttpCredentials;
import com.microsoft.playwright.options.Proxy;
import dev.rehearse.plan.Fields;
import dev.rehearse.project.Access;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Turns browser settings into Playwright's options. */
final class ContextOptions {
    private ContextOptions() {}

    static Browser.NewContextOptions of(BrowserSettings settings, Access access, Supplier<JsonArray> devices) {
        Fields fields = settings.fields();
        Browser.NewContextOptions options = new Browser.NewContextOptions()
                .setViewportSize(1280, 720)
                .setDeviceScaleFactor(1)
                // A browser with a window lets any page copy, and a headless one must be told to.
                .setPermissions(
                        Stream.concat(Stream.of("clipboard-write"), access.fields().texts("permissions").stream())
                                .distinct()
                                .toList())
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
            if (access.login().isEmpty() && !Files.isRegularFile(file)) {
                throw new InputException("The saved login " + FileNames.relative(settings.root(), file)
                        + " does not exist. Make it with “rehearse login” or with a saveState step, for instance under “before: all”. In CI, put its content in the secret "
                        + Access.LOGIN_VARIABLE + ".");
            }
            options.setStorageState(
                    access.login().isEmpty() ? TextFile.read(file).text() : access.login());
        });
        letIn(options, access);
        return options;
    }

    private static void letIn(Browser.NewContextOptions options, Access access) {
        Fields fields = access.fields();
        if (fields.has("httpCredentials")) {
            Fields login = fields.group("httpCredentials");
            options.setHttpCredentials(access.recipients().stream()
                    .map(origin ->
                            new HttpCredentials(login.text("username"), login.text("password")).setOrigin(origin))
                    .toList());
        }
        if (fields.has("proxy")) {
            Fields given = fields.group("proxy");
            Proxy proxy = new Proxy(given.text("server"));
            given.optionalText("bypass").ifPresent(proxy::setBypass);
            given.optionalText("username").ifPresent(proxy::setUsername);
            given.optionalText("password").ifPresent(proxy::setPassword);
            options.setProxy(proxy);
        }
        if (fields.has("clientCertificates")) {
            options.setClientCertificates(fields.groups("clientCertificates").stream()
                    .map(given -> certificate(given, access))
                    .toList());
        }
    }

    private static ClientCertificate certificate(Fields given, Access access) {
        String origin = given.optionalText("origin").map(Access::originOf).orElse(access.origin());
        if (origin.isEmpty() || given.has("pfx") == given.has("cert") || given.has("cert") != given.has("key")) {
            throw new InputException(
                    "Each of the “clientCertificates” needs either “pfx”, or “cert” and “key”, and an “origin” if the project has none.");
        }
        Function<String, Optional<Path>> file = field -> given.optionalText(field)
                .map(name -> Optional.of(access.root().resolve(name))
                        .filter(Files::isRegularFile)
                        .orElseThrow(() -> new InputException("There is no file " + Words.quote(name)
                                + " for “clientCertificates”. Paths are relative to rehearse.yaml.")));
        ClientCertificate certificate = new ClientCertificate(origin);
        file.apply("pfx").ifPresent(certificate::setPfxPath);
        file.apply("cert").ifPresent(certificate::setCertPath);
        file.apply("key").ifPresent(certificate::setKeyPath);
        given.optionalText("passphrase").ifPresent(certificate::setPassphrase);
        return certificate;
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
