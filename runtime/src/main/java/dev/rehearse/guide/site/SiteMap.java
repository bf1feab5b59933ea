package dev.rehearse.guide.site;

import dev.rehearse.guide.Reference;
import dev.rehearse.guide.Slugs;
import dev.rehearse.text.Causes;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.Folders;
import dev.rehearse.text.SetupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The addresses of a built site, with the file behind each. Its pages are listed when the first is asked for. */
final class SiteMap {
    private static final Pattern PAGE = Pattern.compile("md|mdx|mdoc|markdown|html|adoc|astro|[jt]sx?|ipynb|org|rst");
    private static final Pattern DATED = Pattern.compile("\\d{4}[-/]\\d\\d[-/](?:\\d\\d[-/])?");

    private final Path root;
    private final Generator generator;
    private final List<Path> pageFolders;
    private final List<Path> staticFolders;
    private final Map<Path, String> addressOf = new HashMap<>();

    /** Languages and versions have pages with the same address. */
    private final Map<String, List<Path>> pagesAt = new HashMap<>();

    private final Map<String, List<Path>> pagesNamed = new HashMap<>();
    private List<String> prefixes = List.of();
    private @Nullable Map<String, List<Path>> filesNamed;
    private boolean listed;

    SiteMap(Path root, Generator generator, List<Path> pageFolders, List<Path> staticFolders) {
        this.root = root;
        this.generator = generator;
        this.pageFolders = pageFolders;
        this.staticFolders = staticFolders;
    }

    private void list() {
        if (listed) {
            return;
        }
        listed = true;
        prefixes = generator.prefixes().stream()
                .map(prefix -> key("/" + prefix))
                .filter(prefix -> !prefix.isEmpty())
                .distinct()
                .toList();
        for (Path folder : pageFolders) {
            for (Path file : search(
                    folder,
                    each -> PAGE.matcher(FileNames.extension(each)).matches() && !addressOf.containsKey(each))) {
                SitePage page = new SitePage(
                        file,
                        FileNames.relative(folder, file).replaceFirst("\\.\\w+$", ""),
                        SiteConfig.frontMatterOf(file));
                List<String> addresses = generator.addresses(page);
                addressOf.put(file, addresses.get(0));
                addresses.forEach(address -> pagesAt.computeIfAbsent(key(address), any -> new ArrayList<>())
                        .add(file));
                // A post's address may be made of its date and its title.
                Stream.of(
                                key(addresses.get(0)),
                                page.address(),
                                page.matter()
                                        .line("title")
                                        .map(new Slugs()::next)
                                        .orElse(page.address()))
                        .map(SiteMap::lastPart)
                        .distinct()
                        .forEach(name -> pagesNamed
                                .computeIfAbsent(name, any -> new ArrayList<>())
                                .add(file));
            }
        }
    }

    private static List<Path> search(Path folder, Predicate<Path> wanted) {
        try {
            return Files.isDirectory(folder) ? Folders.search(folder, wanted) : List.of();
        } catch (IOException e) {
            throw new SetupException("Cannot search " + folder + ": " + Causes.of(e), e);
        }
    }

    /** The same for every way to write one address. */
    private static String key(String address) {
        Deque<String> parts = new ArrayDeque<>();
        for (String part :
                address.replaceFirst("(?:(?:^|/)index)?\\.html$|/index/?$", "").split("/", -1)) {
            if (part.equals("..")) {
                parts.pollLast();
            } else if (!part.isEmpty() && !part.equals(".")) {
                parts.add(part);
            }
        }
        return parts.stream().map(part -> "/" + part).collect(Collectors.joining());
    }

    private static String lastPart(String address) {
        return DATED.matcher(address.substring(address.lastIndexOf('/') + 1)).replaceFirst("");
    }

    /** The page or the file that a browser would get. */
    synchronized Optional<Path> find(Reference reference) {
        list();
        Path page = reference.location().file();
        String path = reference.path();
        String address =
                path.startsWith("/") ? path : addressOf.getOrDefault(page, "/").replaceFirst("[^/]*$", "") + "/" + path;
        for (String own : withoutPrefixes(address)) {
            Optional<Path> found = nearest(pagesAt.get(key(own)), page)
                    .filter(any -> !reference.isImage())
                    .or(() -> Site.resolve(
                                    Stream.concat(staticFolders.stream(), foldersFrom(page)),
                                    own.endsWith("/") ? own + "index.html" : own)
                            .stream()
                            .filter(Files::isRegularFile)
                            .findFirst());
            if (found.isPresent()) {
                return found;
            }
        }
        return beside(reference)
                .or(() -> DATED.matcher(address).find()
                        ? nearest(pagesNamed.get(lastPart(key(address))), page)
                        : Optional.empty())
                .or(() -> reference.role() == Reference.Role.COMPONENT_PICTURE ? anywhere(path) : Optional.empty());
    }

    private List<String> withoutPrefixes(String address) {
        List<String> forms = new ArrayList<>(List.of(key(address + "/") + (address.endsWith("/") ? "/" : "")));
        for (int i = 0; i < forms.size(); i++) {
            String form = forms.get(i);
            prefixes.stream()
                    .filter(prefix -> (form + "/").startsWith(prefix + "/"))
                    .map(prefix -> form.substring(prefix.length()))
                    .filter(rest -> !forms.contains(rest))
                    .toList()
                    .forEach(forms::add);
        }
        return forms;
    }

    /** Generators also take the name of a page's file, without its extension or from the top of the pages. */
    private Optional<Path> beside(Reference reference) {
        Path folder = FileNames.folderOf(reference.location().file());
        String path = reference.path();
        // To Hugo a bundle is a page in the folder around it.
        boolean bundled = generator instanceof Hugo
                && !reference.isImage()
                && FileNames.stem(reference.location().file()).equals("index");
        boolean fromTop = path.startsWith("/") || (path.matches("[^.].*\\.mdx?") && generator.compilesMdx());
        return Stream.of("", ".md", ".mdx", "/index.md", "/index.mdx", "/_index.md", "/README.md")
                .flatMap(ending -> Site.resolve(
                        fromTop
                                ? Stream.concat(foldersFrom(folder), Stream.of(root))
                                : bundled ? Stream.of(folder, FileNames.folderOf(folder)) : Stream.of(folder),
                        path.replaceFirst("/$|\\.html$", "") + ending)
                        .stream())
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** The folders of pages: first the one that has a path, then those of its version in other languages. */
    private Stream<Path> foldersFrom(Path path) {
        List<Path> own = pageFolders.stream().filter(path::startsWith).toList();
        return Stream.of(
                        own.stream(),
                        pageFolders.stream()
                                .filter(folder -> own.stream()
                                        .anyMatch(each ->
                                                FileNames.lowerName(each).equals(FileNames.lowerName(folder)))),
                        pageFolders.stream())
                .flatMap(folders -> folders)
                .distinct();
    }

    /** A page by the last part of its name alone. */
    synchronized Optional<Path> byName(Reference reference) {
        if (reference.role() != Reference.Role.PAGE_NAME
                || !(generator instanceof Hugo)
                || reference.path().replaceFirst("/$", "").contains("/")) {
            return Optional.empty();
        }
        list();
        return nearest(
                pagesNamed.get(reference.path().replaceFirst("\\.md$|/$", "")),
                reference.location().file());
    }

    /** A component decides for itself where its pictures are. */
    private Optional<Path> anywhere(String path) {
        if (filesNamed == null) {
            filesNamed = search(root, any -> true).stream()
                    .collect(Collectors.groupingBy(file -> String.valueOf(file.getFileName())));
        }
        return filesNamed.getOrDefault(path.substring(path.lastIndexOf('/') + 1), List.of()).stream()
                .filter(file -> ("/" + FileNames.relative(root, file)).endsWith(key(path)))
                .findFirst();
    }

    /** Of several pages, the one in the same language and version. */
    private Optional<Path> nearest(@Nullable List<Path> pages, Path from) {
        Optional<Path> own = pageFolders.stream().filter(from::startsWith).findFirst();
        return Objects.requireNonNullElse(pages, List.<Path>of()).stream()
                .min(Comparator.comparing(page -> own.filter(page::startsWith).isEmpty()));
    }
}
