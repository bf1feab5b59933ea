package dev.rehearse.steps.files;

import com.microsoft.playwright.options.Cookie;
import com.microsoft.playwright.options.SameSiteAttribute;
import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.project.Urls;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.Words;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Cookies as JSON with WebDriver's field names, and as lines of a Netscape cookie file. */
public final class Cookies {
    private static final String HTTP_ONLY = "#HttpOnly_";

    private Cookies() {}

    public static Value.Table write(Cookie cookie) {
        return Value.Table.EMPTY
                .with("name", cookie.name)
                .with("value", cookie.value)
                .with("domain", cookie.domain)
                .with("path", cookie.path)
                .with("secure", cookie.secure)
                .with("httpOnly", cookie.httpOnly)
                .with(
                        "sameSite",
                        cookie.sameSite == null
                                ? null
                                : cookie.sameSite.name().charAt(0)
                                        + cookie.sameSite.name().substring(1).toLowerCase(Locale.ROOT))
                .with("expiry", expiry(cookie) > 0 ? expiry(cookie) : null);
    }

    private static long expiry(Cookie cookie) {
        return cookie.expires == null ? 0 : Math.max(0, cookie.expires.longValue());
    }

    /** @param pageUrl whose host a cookie without a domain is for */
    public static Cookie read(Value.Table json, String pageUrl) {
        String domain = json.text("domain")
                .or(() -> Optional.of(pageUrl)
                        .filter(url -> url.startsWith("http"))
                        .map(url -> Urls.toUri(url).getHost()))
                .orElseThrow(() ->
                        new StepFailure("The cookie has no domain, and no page is open. Put a “goTo” step first."));
        Cookie cookie = new Cookie(
                        json.text("name").orElseThrow(() -> new StepFailure("The cookie has no name.")),
                        json.text("value").orElse(""))
                .setDomain(domain)
                .setPath(json.text("path").orElse("/"))
                .setSecure(json.text("secure").orElse("").equalsIgnoreCase("true"))
                .setHttpOnly(json.text("httpOnly").orElse("").equalsIgnoreCase("true"));
        json.text("expiry")
                .filter(time -> time.matches("[1-9]\\d{0,11}(\\.\\d+)?"))
                .ifPresent(time -> cookie.setExpires(Double.parseDouble(time)));
        json.text("sameSite")
                .filter(rule -> rule.matches("(?i)strict|lax|none"))
                .ifPresent(rule -> cookie.setSameSite(SameSiteAttribute.valueOf(rule.toUpperCase(Locale.ROOT))));
        return cookie;
    }

    static String toFile(List<Cookie> cookies) {
        return cookies.stream()
                .map(cookie -> String.join(
                        "\t",
                        (Boolean.TRUE.equals(cookie.httpOnly) ? HTTP_ONLY : "") + cookie.domain,
                        String.valueOf(cookie.domain).startsWith(".") ? "TRUE" : "FALSE",
                        cookie.path,
                        Boolean.TRUE.equals(cookie.secure) ? "TRUE" : "FALSE",
                        String.valueOf(expiry(cookie)),
                        cookie.name,
                        cookie.value))
                .collect(Collectors.joining("\n", "# Netscape HTTP Cookie File\n", "\n"));
    }

    /** The cookies in a cookie file or in JSON. */
    static List<Value.Table> parse(String text) {
        if (text.stripLeading().matches("(?s)[\\[{].*")) {
            return Value.Table.EMPTY.with("all", Json.read(text)).tables("all");
        }
        return text.lines()
                .filter(line -> !line.startsWith("#") || line.startsWith(HTTP_ONLY))
                .map(line -> List.of(line.split("\t", -1)))
                .filter(cells -> cells.size() >= 7)
                .map(cells -> Value.Table.EMPTY
                        .with("domain", cells.get(0).replace(HTTP_ONLY, ""))
                        .with("httpOnly", cells.get(0).startsWith(HTTP_ONLY))
                        .with("path", cells.get(2))
                        .with("secure", cells.get(3))
                        .with("expiry", cells.get(4))
                        .with("name", cells.get(5))
                        .with("value", cells.get(6)))
                .toList();
    }

    /** The fields that both cookie steps take. A word ending in {@code .txt} is a file, and any other a cookie's name. */
    static ActionSpec.Builder describe(String action, String summary) {
        return ActionSpec.named(action, "Files", summary)
                .example(action + ": {name: session, variable: SESSION}")
                .fields(
                        Field.text("name", "The cookie's name. Without it, every cookie is meant."),
                        Field.text("variable", "The variable that holds it. By default the cookie's name."),
                        Field.path("path", "A cookie file that holds it instead."),
                        Field.path("directory", "The folder of that file."),
                        Field.text("domain", "Only cookies of this domain."))
                .shortForm(value ->
                        Value.Table.EMPTY.with(value.asText().matches("(?i).*\\.(txt|json)") ? "path" : "name", value))
                .rule(
                        fields -> fields.has("name") || fields.has("path") || fields.has("variable"),
                        Words.quote(action) + " needs “name”, “variable” or “path”.")
                .rule(
                        fields -> !(fields.has("path") && fields.has("variable")),
                        "A cookie is kept in “variable” or in “path”. Remove one.");
    }

    static String subject(Fields fields) {
        return fields.optionalText("name")
                .map(name -> "the cookie " + Words.quote(name))
                .orElse("cookies");
    }

    static boolean isMeant(Fields fields, Value.Table cookie) {
        String domain = "." + cookie.text("domain").orElse("").replaceFirst("^\\.", "");
        return (!fields.has("name") || cookie.text("name").equals(fields.optionalText("name")))
                && (!fields.has("domain")
                        || domain.equals(".")
                        || domain.endsWith("." + fields.text("domain").replaceFirst("^\\.", "")));
    }

    static String variable(Fields fields) {
        return fields.optionalText("variable").orElseGet(() -> fields.text("name"));
    }
}
