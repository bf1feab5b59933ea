package dev.rehearse.links;

import dev.rehearse.guide.Markup;
import dev.rehearse.guide.Outline;
import dev.rehearse.guide.Reference;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.guide.site.Site;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.plan.Problem;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Checks references to files and anchors, by the rules of the site that they are in. Each file is read once. */
final class LocalLinks {
    private static final Pattern LINES = Pattern.compile("L(\\d{1,9})(?:C\\d+)?(?:-L?(\\d{1,9})(?:C\\d+)?)?");

    /** Looking for a near name among more would make a folder of broken links cost the square of its size. */
    static final int MOST_COMPARED = 200;

    private static final int LONGEST_COMPARED = 120;

    private final Sites sites;
    private final Predicate<Path> madeByStep;
    private final Disk disk = new Disk();
    private final Map<Path, PageAnchors> anchorsByFile = new HashMap<>();
    private int undecided;

    /** @param complete false if the page has a part that could not be read, which may have more */
    private record PageAnchors(Set<String> names, boolean complete) {}

    private final Map<Path, Optional<Outline>> outlines = new ConcurrentHashMap<>();

    LocalLinks(Sites sites, Predicate<Path> madeByStep) {
        this.sites = sites;
        this.madeByStep = madeByStep;
    }

    /** Takes what is already known of a file, whose text may not be saved yet. */
    void know(Path file, Outline outline) {
        outlines.put(file, Optional.of(outline));
    }

    Optional<Problem> check(Reference reference) {
        Location place = reference.location();
        if (reference.destination().isEmpty()) {
            return error(
                    place,
                    "This " + (reference.isImage() ? "picture" : "link")
                            + " has no address. Give it one, or remove it.");
        }
        Site site = sites.of(place.file());
        Path file = site.file(reference).orElse(null);
        // A theme may have the file to include.
        if ((file == null || !Files.exists(file))
                && (site.mayServe(reference)
                        || (site.isPart(place.file()) && !reference.path().startsWith("/"))
                        || (reference.role() == Reference.Role.INCLUDE
                                && !Markup.of(place.file()).equals(Optional.of(Markup.ASCIIDOC))
                                && !reference.path().startsWith(".")))) {
            return undecided();
        }
        if (file == null) {
            return error(
                    place,
                    Words.quote(reference.destination()) + " cannot be the name of a file on this system. Correct it.");
        }
        if (!file.equals(place.file()) && !disk.has(file, FileNames.folderOf(place.file()))) {
            return missing(reference, file);
        }
        return reference.isImage()
                        || reference.role() == Reference.Role.INCLUDE
                        || reference.anchor().isEmpty()
                ? Optional.empty()
                : anchor(reference, file);
    }

    private Optional<Problem> undecided() {
        undecided++;
        return Optional.empty();
    }

    /** How many of the references only a build of their site could judge. */
    int undecidedCount() {
        return undecided;
    }

    private Optional<Problem> missing(Reference reference, Path file) {
        Location place = reference.location();
        Path folder = FileNames.folderOf(place.file());
        String written = Words.quote(reference.path());
        Optional<Path> other = disk.inAnotherCase(file, folder);
        if (other.isPresent()) {
            return error(
                    place,
                    written + " differs in case from " + Words.quote(FileNames.relative(folder, other.get()))
                            + ", so it works only on a disk that ignores case. Write it as the file is named.");
        }
        if (madeByStep.test(file)) {
            return Optional.of(Problem.warning(
                    place, written + " does not exist yet. A step makes it: run the guide, and commit the file."));
        }
        String advice = reference.path().contains("\\")
                ? "Write / between folders."
                : disk.nearest(file)
                        .map(name -> "Did you mean " + Words.quote(name) + "?")
                        .orElse("Correct the path, or add the file.");
        return error(
                place,
                "There is no "
                        + (reference.isImage()
                                ? "picture "
                                : sites.of(place.file()).isBuilt() ? "page or file " : "file ")
                        + written + ". " + advice);
    }

    private Optional<Problem> anchor(Reference reference, Path target) {
        String wanted = reference.anchor().split(":~:", 2)[0];
        if (outlines.containsKey(target) && anchorsOf(target).names().contains(wanted)) {
            return Optional.empty();
        }
        Path file = Files.isDirectory(target) ? target.resolve("README.md") : target;
        Matcher lines = LINES.matcher(wanted);
        // Besides the browser's own anchors, these are an app's routes.
        if (wanted.matches("(?is)|top|[/!].*")
                || (wanted.equals("readme") && FileNames.lowerName(file).startsWith("readme"))
                || (!lines.matches() && Markup.of(file).isEmpty())) {
            return Optional.empty();
        }
        Outline outline = outlines.computeIfAbsent(file, LocalLinks::read).orElse(null);
        Set<String> anchors = anchorsOf(file).names();
        String plain = comparable(wanted.replaceFirst("^user-content-", ""));
        if (outline == null
                || anchors.contains(wanted)
                || anchors.stream().map(LocalLinks::comparable).anyMatch(plain::equals)) {
            return Optional.empty();
        }
        Location place = reference.location();
        String where = file.equals(place.file())
                ? "This file"
                : Words.quote(FileNames.relative(FileNames.folderOf(place.file()), file));
        if (lines.matches()) {
            int first = Integer.parseInt(lines.group(1));
            int last = lines.group(2) == null ? first : Integer.parseInt(lines.group(2));
            return Math.min(first, last) > 0 && Math.max(first, last) <= outline.lines()
                    ? Optional.empty()
                    : error(
                            place,
                            where + " has " + Words.count(outline.lines(), "line") + ", so #" + wanted
                                    + " is not in it. Correct the number.");
        }
        if (!anchorsOf(file).complete()
                || sites.of(file).isPart(file)
                || sites.of(file).mayAddAnchor(file, wanted)) {
            return undecided();
        }
        boolean asciiDoc = Markup.ofOrMarkdown(file) == Markup.ASCIIDOC;
        String advice = nearest(wanted, anchors)
                .map(near -> "Did you mean " + Words.quote("#" + near) + "?")
                .orElse(
                        asciiDoc
                                ? "Name the id of one of its sections."
                                : "Name one of its headings, in small letters and with hyphens for spaces.");
        String message = where + " has no anchor " + Words.quote("#" + wanted) + ". " + advice;
        // A book that includes an AsciiDoc file may have the anchor in another chapter.
        return asciiDoc && file.equals(place.file())
                ? Optional.of(Problem.warning(place, message))
                : error(place, message);
    }

    /** A page has the anchors of what it includes too. */
    private PageAnchors anchorsOf(Path file) {
        PageAnchors known = anchorsByFile.get(file);
        if (known != null) {
            return known;
        }
        anchorsByFile.put(file, new PageAnchors(Set.of(), true));
        Site site = sites.of(file);
        Outline outline = outlines.computeIfAbsent(file, LocalLinks::read).orElse(null);
        Set<String> names = outline == null ? null : site.anchors(outline);
        boolean complete = names != null;
        if (outline != null && names != null) {
            for (Reference part : outline.ofSite()) {
                if (part.role() == Reference.Role.INCLUDE && part.path().matches(".*\\.(?:mdx?|markdown|adoc)|[^.]*")) {
                    PageAnchors inner = site.file(part).map(this::anchorsOf).orElse(new PageAnchors(Set.of(), false));
                    names.addAll(inner.names());
                    complete &= inner.complete();
                }
            }
        }
        PageAnchors anchors = new PageAnchors(Objects.requireNonNullElse(names, Set.of()), complete);
        anchorsByFile.put(file, anchors);
        return anchors;
    }

    /** The invisible part of an emoji stays in its slug, where nobody can tell that it is. */
    static String comparable(String anchor) {
        return composed(anchor).replace("\uFE0F", "").replace("\u200D", "");
    }

    static String composed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x300) {
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    static Optional<String> nearest(String typed, Set<String> known) {
        return known.size() > MOST_COMPARED || typed.length() > LONGEST_COMPARED
                ? Optional.empty()
                : Words.nearest(typed, known).filter(near -> !near.equals(typed));
    }

    private static Optional<Outline> read(Path file) {
        try {
            return Optional.of(Guides.outlineOf(TextFile.read(file)));
        } catch (InputException notText) {
            return Optional.empty();
        }
    }

    private static Optional<Problem> error(Location place, String message) {
        return Optional.of(Problem.error(place, message));
    }
}
