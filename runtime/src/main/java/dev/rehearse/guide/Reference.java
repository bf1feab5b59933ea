package dev.rehearse.guide;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rehearse.text.Location;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A link or a picture in a document.
 *
 * @param destination as the document's format reads it, with percent escapes still in it
 */
public record Reference(Location location, String destination, Role role) {
    public enum Role {
        LINK,
        PICTURE,
        /** A picture that a component or a shortcode shows, from a folder that only it knows. */
        COMPONENT_PICTURE,
        /** A page as a generator names it, as in Hugo's {@code ref} or AsciiDoc's {@code xref}. */
        PAGE_NAME,
        /** A file whose content takes the reference's place. */
        INCLUDE
    }

    private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:|//");
    private static final Pattern WEB = Pattern.compile("(?i)(https?:)?//");
    private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");

    public Reference(Location location, String destination, boolean isImage) {
        this(location, destination, isImage ? Role.PICTURE : Role.LINK);
    }

    public boolean isImage() {
        return role == Role.PICTURE || role == Role.COMPONENT_PICTURE;
    }

    /** Whether part of it is filled in when the site is built. */
    public boolean isTemplate() {
        return destination.indexOf('{') >= 0;
    }

    /** Whether it names a file or an anchor, and not a site, a mailbox or the like. */
    public boolean isLocal() {
        return destination.indexOf(':') < 0
                ? !destination.startsWith("//")
                : !SCHEME.matcher(destination).lookingAt();
    }

    public boolean isWeb() {
        return WEB.matcher(destination).lookingAt();
    }

    /** The part before the query and the anchor, without escapes; empty for the document itself. */
    public String path() {
        int end = 0;
        while (end < destination.length() && destination.charAt(end) != '#' && destination.charAt(end) != '?') {
            end++;
        }
        return unescape(destination.substring(0, end));
    }

    /** Without the hash and without escapes; empty if there is none. */
    public String anchor() {
        int hash = destination.indexOf('#');
        return hash < 0 ? "" : unescape(destination.substring(hash + 1));
    }

    /**
     * The file that a local reference means, which need not exist. A leading slash stands for the project's folder or,
     * where only that has the file, for the top of the git repository.
     */
    public Optional<Path> file(Path root) {
        String path = path();
        try {
            if (!isLocal() || path.isEmpty()) {
                return isLocal() ? Optional.of(location.file()) : Optional.empty();
            }
            if (!path.startsWith("/")) {
                return Optional.of(location.file().resolveSibling(path).normalize());
            }
            String below = path.replaceFirst("^/+", "");
            Path inProject = root.resolve(below).normalize();
            return Optional.of(
                    Files.exists(inProject)
                            ? inProject
                            : repositoryOf(root)
                                    .map(top -> top.resolve(below).normalize())
                                    .filter(Files::exists)
                                    .orElse(inProject));
        } catch (InvalidPathException impossibleName) {
            return Optional.empty();
        }
    }

    /** The top of the git repository that a folder is in. */
    public static Optional<Path> repositoryOf(Path folder) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(above -> Files.exists(above.resolve(".git")))
                .findFirst();
    }

    private static String unescape(String text) {
        return text.indexOf('%') < 0
                ? text
                : ESCAPES.matcher(text)
                        .replaceAll(run -> Matcher.quoteReplacement(URLDecoder.decode(run.group(), UTF_8)));
    }
}
