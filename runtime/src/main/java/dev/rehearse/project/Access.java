package dev.rehearse.project;

import dev.rehearse.data.Json;
import dev.rehearse.data.Value;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.text.InputException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the browser needs in order to be let in, with the variables filled in.
 *
 * @param fields of {@link #FIELDS}
 * @param origin the project's, such as {@code https://app.example}; empty if it has none
 * @param login the content of a saved login that stands in for its file; empty if none does
 */
public record Access(Fields fields, Path root, String origin, String login) {
    /** Holds the content of a saved login, for a machine that lacks its file. */
    public static final String LOGIN_VARIABLE = "REHEARSE_LOGIN";

    public static final List<Field> FIELDS = List.of(
            Field.group(
                    "httpCredentials",
                    "What to answer when the browser itself asks for a user name and a password.",
                    List.of(
                            Field.text("username", "The user name.").needed(),
                            Field.text("password", "The password, best as a variable such as ${PASSWORD}.")
                                    .needed())),
            Field.of("headers", Field.Type.MAP, "Headers to send with every request to the app."),
            Field.of(
                    "alsoSendTo",
                    Field.Type.TEXTS,
                    "Other origins that get the credentials and the headers, such as https://api.example."),
            Field.group(
                    "proxy",
                    "The proxy that all requests go through.",
                    List.of(
                            Field.text("server", "Such as http://proxy.example:3128.")
                                    .needed(),
                            Field.text("bypass", "Domains to reach directly, with commas between them."),
                            Field.text("username", "The user name for the proxy."),
                            Field.text("password", "Its password, best as a variable."))),
            Field.groups(
                    "clientCertificates",
                    "Certificates to show to a server that asks for one.",
                    List.of(
                            Field.text("origin", "Who may see it. By default the project's origin."),
                            Field.path("pfx", "A .pfx or .p12 file with the certificate and its key."),
                            Field.path("cert", "Or else the certificate, as a PEM file."),
                            Field.path("key", "And its key, as a PEM file."),
                            Field.text("passphrase", "The key's passphrase, best as a variable."))),
            Field.of(
                    "permissions",
                    Field.Type.TEXTS,
                    "What pages may use without asking, such as notifications or camera."));

    public static final Access NONE = new Access(new Fields(Value.Table.EMPTY, FIELDS), Path.of(""), "", "");

    private static final Pattern SECRET_HEADER = Pattern.compile("(?i)authorization|cookie|token|secret|key|password");

    /** Notes the passwords as secrets. Throws an {@link InputException} for a variable without a value. */
    public static Access of(BrowserSettings settings, Variables variables, @Nullable String origin) {
        Fields written = writtenIn(settings);
        secretsIn(written).forEach(variables::declareSecret);
        String login = "";
        if (settings.state().filter(file -> !Files.exists(file)).isPresent()) {

            login = decoded(variables.get(LOGIN_VARIABLE).orElse("").strip());
        }
        return new Access(
                new Fields(written.values().mapText(variables::expand), FIELDS),
                settings.root(),
                origin == null || !origin.matches("(?i)https?://.*") ? "" : originOf(origin),
                login);
    }

    public static Fields writtenIn(BrowserSettings settings) {
        return new Fields(
                settings.fields()
                        .values()
                        .only(name ->
                                FIELDS.stream().anyMatch(field -> field.name().equals(name))),
                FIELDS);
    }

    /** As they are written: passwords, and the headers that are named like one or take a variable. */
    public static List<String> secretsIn(Fields written) {
        return Stream.of(
                        Stream.of("httpCredentials", "proxy")
                                .flatMap(group -> written.group(group).optionalText("password").stream()),
                        written.groups("clientCertificates").stream()
                                .flatMap(each -> each.optionalText("passphrase").stream()),
                        written.map("headers").entrySet().stream()
                                .flatMap(header -> Stream.concat(
                                        Stream.of(header.getValue())
                                                .filter(any -> SECRET_HEADER
                                                        .matcher(header.getKey())
                                                        .find()),
                                        Variables.namesIn(header.getValue()).stream()
                                                .map(name -> "${" + name + "}"))))
                .flatMap(texts -> texts)
                .toList();
    }

    /** GitLab masks only variables that are Base64. */
    private static String decoded(String login) {
        try {
            String text = login.isEmpty() || login.startsWith("{")
                    ? login
                    : new String(Base64.getMimeDecoder().decode(login), StandardCharsets.UTF_8);
            if (text.isEmpty() || (Json.read(text) instanceof Value.Table state && state.has("cookies"))) {
                return text;
            }
        } catch (IllegalArgumentException | InputException unreadable) {
            // The parser's own message would quote a part of the secret.
        }
        throw new InputException(
                LOGIN_VARIABLE + " holds no saved login. Give it the whole content of the login's file.");
    }

    /** As a browser writes it: scheme, host, and the port unless that is the usual one. */
    public static String originOf(String url) {
        URI uri = Urls.toUri(Urls.withScheme(url));
        String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
        return scheme + "://"
                + String.valueOf(uri.getRawAuthority())
                        .toLowerCase(Locale.ROOT)
                        .replaceFirst(".*@", "")
                        .replaceFirst(scheme.equals("https") ? ":443$" : ":80$", "");
    }

    /** The origins that get the credentials and the headers. */
    public List<String> recipients() {
        List<String> all = Stream.concat(
                        Stream.of(origin).filter(own -> !own.isEmpty()),
                        fields.texts("alsoSendTo").stream().map(Access::originOf))
                .distinct()
                .toList();
        if (all.isEmpty() && (fields.has("httpCredentials") || fields.has("headers"))) {
            throw new InputException(
                    "Credentials and headers go only to the project's origin, and it has none. Set “origin”, or “alsoSendTo” under “browser”.");
        }
        return all;
    }

    /** The headers that a request to an address gets. */
    public Map<String, String> headersFor(String url) {
        return fields.has("headers") && recipients().contains(originOf(url)) ? fields.map("headers") : Map.of();
    }

    @Override
    public String toString() {
        return "Access to " + origin;
    }
}
