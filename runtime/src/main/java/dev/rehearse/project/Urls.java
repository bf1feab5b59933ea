package dev.rehearse.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.plan.TextPattern;
import dev.rehearse.text.Glob;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves and compares the addresses that steps name. */
public final class Urls {
    private static final Pattern SCHEME =
            Pattern.compile("(?i)[a-z][a-z0-9+.-]*://.*|(about|data|blob):.*", Pattern.DOTALL);
    private static final Pattern HOST_FIRST =
            Pattern.compile("(?i)(localhost|\\d+(\\.\\d+){3}|[\\w.-]+(?=:\\d))(:\\d+)?([/?#].*)?");
    private static final Pattern AUTHORITY = Pattern.compile("(?i)[a-z]+://[^/?#]*");
    private static final Pattern UNSAFE = Pattern.compile("[^\\w\\-.~:/?#@!$&'()*+,;=%]|%(?![0-9a-fA-F]{2})");

    private static final Pattern SITE = Pattern.compile(
            "(?i)^\\w+://(?:[^/?#@]*@)?(?:[^/?#:]*?\\.)??([\\d.]+|[^./?#:]+(?:\\.[^./?#:]+)?|\\[[^]]*])(?::\\d+)?(?:[/?#]|$)");

    private Urls() {}

    /** An address as a browser's bar shows it, such as localhost:8080, made whole. Anything else stays as it is. */
    public static String withScheme(String url) {
        return !SCHEME.matcher(url).matches() && HOST_FIRST.matcher(url).matches() ? "http://" + url : url;
    }

    /**
     * A whole address. With an origin that has a path, {@code /x} is taken from the host and {@code x} from that path.
     *
     * @param origin null if there is none, in which case a relative address must be a file in the folder
     */
    public static String resolve(String written, @Nullable String origin, Path folder) {
        String url = withScheme(written.strip());
        if (SCHEME.matcher(url).matches()) {
            return url;
        }
        if (origin == null) {
            String path = url.split("[?#]", 2)[0];
            if (!path.isEmpty() && Files.isRegularFile(folder.resolve(path))) {
                return folder.resolve(path).normalize().toUri() + url.substring(path.length());
            }
            throw new InputException(Words.quote(url) + " is a relative address, but no origin is set."
                    + " Write the whole address, set “origin” in rehearse.yaml, or pass --origin.");
        }
        if (url.startsWith("//")) {
            return origin.substring(0, origin.indexOf(':') + 1) + url;
        }
        Matcher authority = AUTHORITY.matcher(origin);
        if (url.startsWith("/") && authority.lookingAt() && !origin.startsWith("file:")) {
            return authority.group() + url;
        }
        return origin.replaceAll("/+$", "") + "/" + url.replaceAll("^\\.?/", "");
    }

    /** The shortest address that {@link #resolve} turns back into the given one. */
    public static String relative(String url, @Nullable String origin) {
        Matcher authority = AUTHORITY.matcher(origin == null || origin.startsWith("file:") ? "" : origin);
        if (!authority.lookingAt()
                || !url.startsWith(authority.group() + "/")
                || url.startsWith(authority.group() + "//")) {
            return url;
        }
        return url.substring(authority.end());
    }

    /** An address as {@link URI} takes it: what a browser would escape is escaped. */
    public static URI toUri(String url) {
        Matcher authority = AUTHORITY.matcher(url);
        int start = authority.lookingAt() ? authority.end() : 0;
        String rest = UNSAFE.matcher(url.substring(start))
                .replaceAll(unsafe -> URLEncoder.encode(unsafe.group(), UTF_8).replace("+", "%20"));
        try {
            return new URI(url.substring(0, start) + rest);
        } catch (URISyntaxException e) {
            throw new InputException(Words.quote(url) + " is not a valid address: " + e.getReason() + ".");
        }
    }

    /** Adds query parameters. */
    public static String withParameters(String url, Map<String, String> parameters) {
        if (parameters.isEmpty()) {
            return url;
        }
        String[] parts = url.split("#", 2);
        String query = parameters.entrySet().stream()
                .map(entry ->
                        URLEncoder.encode(entry.getKey(), UTF_8) + "=" + URLEncoder.encode(entry.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
        return parts[0] + (parts[0].contains("?") ? "&" : "?") + query + (parts.length > 1 ? "#" + parts[1] : "");
    }

    /**
     * Tells whether an address is the one that a step means. A pattern with a star must fit the whole address or its
     * path. Other text must be the end of the address, with or without its query and fragment, or a regular expression.
     * A plain path is never looked for in the query.
     */
    public static Predicate<String> matcher(String written) {
        if (written.isBlank()) {
            throw new InputException(
                    "The address is empty, and would match any. Write it out, or give its variable a value.");
        }
        // A page that sends its visitor elsewhere often names itself in the query, as in /login?next=/orders.
        boolean plain = written.matches("[\\w/.-]+") && (!written.startsWith("/") || written.matches("/[\\w-]+/"));
        Predicate<String> matcher = anyPart(written);
        return plain ? url -> matcher.test(url.replaceAll("\\?[^#]*", "")) : matcher;
    }

    private static Predicate<String> anyPart(String written) {
        Optional<Pattern> regex = looksLikePath(written)
                ? Optional.empty()
                : TextPattern.of(written).regex();
        if (regex.isPresent()) {
            return url -> regex.get().matcher(url).find();
        }
        String glob = written.contains("://") || written.startsWith("/")
                ? written
                : "**" + (written.startsWith("*") ? "" : "/") + written;
        Pattern pattern = Glob.ofUrl(
                written.matches("[?#].*")
                        ? "**" + written
                        : glob.replaceAll("(?<=.)/$", "").replaceAll("\\*{3,}", "**"));
        return url -> Stream.of(url, url.split("#", 2)[0], url.split("[?#]", 2)[0])
                .flatMap(whole -> Stream.of(whole, AUTHORITY.matcher(whole).replaceFirst("")))
                .flatMap(part -> Stream.of(part, part.replaceAll("/$", ""), unescape(part)))
                .anyMatch(part -> pattern.matcher(part).matches());
    }

    /** Tells {@code /api/orders/} and {@code /users/s} from regular expressions. */
    private static boolean looksLikePath(String written) {
        return written.matches("(/[\\w-]+){2,}+/?(?<!/i)|/[\\w-]+(/[\\w-]+)+/");
    }

    /** Without percent escapes; as it is, if it has a percent sign that begins none. */
    public static String unescape(String url) {
        try {
            return URLDecoder.decode(url.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException notEscaped) {
            return url;
        }
    }

    /** Whether an address is on the machine that opens it. */
    public static boolean isLoopback(String url) {
        return siteOf(url).matches("(.*\\.)?localhost");
    }

    /** Whether two addresses belong to one owner, as an app and its API do. */
    public static boolean areOfOneSite(String one, String other) {
        return siteOf(one).equals(siteOf(other));
    }

    private static String siteOf(String url) {
        Matcher site = SITE.matcher(url);
        return site.find() ? site.group(1).replaceAll("^(127[\\d.]+|\\[::1])$", "localhost") : "";
    }
}
