package dev.rehearse.guide.site;

import dev.rehearse.guide.Reference;
import dev.rehearse.guide.Slugs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What one site generator does with a folder of pages. An instance has read one site's configuration, as text. */
interface Generator {
    /** The folders whose documents become pages. */
    List<Path> pageFolders();

    /** The folders whose files are served as they are, from the site's top. */
    default List<Path> staticFolders() {
        return pageFolders();
    }

    /** What may stand before a page's own address, such as the site's folder on its host or a language. */
    default List<String> prefixes() {
        return List.of();
    }

    /** Where a page is served, the usual address first. A relative link starts from there. */
    default List<String> addresses(SitePage page) {
        return List.of(page.address() + "/");
    }

    /** Whether the build may serve something at an address although no file stands for it. */
    default boolean generates(String address) {
        return false;
    }

    /** Those that a page may have besides. */
    default List<String> otherAnchors(List<String> headings) {
        return List.of();
    }

    /** The anchor of each of a page's headings. */
    default List<String> anchors(List<String> headings) {
        return headings.stream().map(new Slugs()::next).toList();
    }

    /** The places where a file may be that a reference names in the generator's own way; none for any other reference. */
    default List<Path> named(Reference reference) {
        return List.of();
    }

    /** The folder for new pictures or videos, as a guide has to write it. */
    default String folderFor(Path guide, String usual) {
        return usual;
    }

    /** Whether it compiles files that end in .md as MDX, which refuses HTML comments. */
    default boolean compilesMdx() {
        return false;
    }

    /** Whether a block in a list item needs four spaces, whatever its number's width. */
    default boolean needsFourSpaces() {
        return false;
    }

    /** A text that the reader is to enter, if the usual fenced block would not survive the build. */
    default Optional<String> specialTextBlock(String text) {
        return Optional.empty();
    }

    /** Whether comments end up in the source of the published pages. */
    boolean publishesComments();

    /** Whether its own syntax in the text of a page may make an anchor that no heading there has. */
    default boolean mayAddAnchor(String page, String anchor) {
        return false;
    }
}
