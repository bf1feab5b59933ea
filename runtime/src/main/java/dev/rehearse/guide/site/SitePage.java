package dev.rehearse.guide.site;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A document as a page of a site.
 *
 * @param path below its page folder, with slashes and without its extension
 * @param matter its front matter, as text
 */
record SitePage(Path file, String path, SiteConfig matter) {
    private static final Pattern INDEX = Pattern.compile("(?i)(?:^|/)(?:_?index|readme)$");

    boolean isIndex() {
        return INDEX.matcher(path).find();
    }

    /** By its path alone, without a slash at the end. An index stands for its folder. */
    String address() {
        return ("/" + INDEX.matcher(path).replaceFirst("")).replaceFirst("/$", "");
    }

    /** The address with another last part. */
    String renamed(String name) {
        return address().replaceFirst("[^/]*$", Matcher.quoteReplacement(name));
    }
}
