package dev.rehearse.studio.preview;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a link or a picture in a document leads. */
sealed interface Address {
    Pattern SCHEME = Pattern.compile("([A-Za-z][A-Za-z0-9+.-]+):.*", Pattern.DOTALL);

    record Web(URI uri) implements Address {}

    /** @param anchor without its {@code #}; may be empty */
    record Local(Path file, String anchor) implements Address {}

    /** Anything that is not safe to follow, such as {@code javascript:} or another computer's shared folder. */
    record Refused() implements Address {}

    /** @param root what a leading slash stands for */
    static Address of(String written, Path document, Path root) {
        String address = written.strip().replace('\\', '/');
        Matcher scheme = SCHEME.matcher(address.startsWith("//") ? "https:" + address : address);
        try {
            if (scheme.matches()) {
                boolean known = List.of("http", "https", "mailto")
                        .contains(scheme.group(1).toLowerCase(Locale.ROOT));
                return known
                        ? new Web(new URI(scheme.group().replace(" ", "%20").replace("|", "%7C")))
                        : new Refused();
            }
            String[] parts = address.split("#", 2);
            String path = decode(parts[0].replaceFirst("\\?.*", "")).replace('\\', '/');
            Path file = path.isEmpty()
                    ? document
                    : path.startsWith("/") ? root.resolve(path.replaceFirst("^/+", "")) : document.resolveSibling(path);
            return new Local(file.normalize(), parts.length > 1 ? decode(parts[1]) : "");
        } catch (URISyntaxException | IllegalArgumentException malformed) {
            return new Refused();
        }
    }

    private static String decode(String encoded) {
        return URLDecoder.decode(encoded.replace("+", "%2B").replaceAll("%(?![0-9A-Fa-f]{2})", "%25"), UTF_8);
    }
}
