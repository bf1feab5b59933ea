package dev.rehearse.guide.site;

import dev.rehearse.data.Value;
import dev.rehearse.guide.Reference;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Step;
import dev.rehearse.project.Project;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.SetupException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Finds the site that a document is a page of, by its generator's own file or by the setting {@code site}. Safe for several threads. */
public final class Sites {
    /** @param files the names of its configuration, any of which marks a site's top */
    private record Kind(String title, List<String> files, BiFunction<Path, SiteConfig, Generator> read) {}

    private static final List<Kind> KINDS = List.of(
            new Kind("Antora", List.of("antora.yml"), Antora::new),
            new Kind("MkDocs", names("mkdocs", "yml yaml"), MkDocs::new),
            new Kind("Docusaurus", names("docusaurus.config", "js ts mjs cjs"), Docusaurus::new),
            new Kind("VitePress", List.of(".vitepress"), VitePress::new),
            new Kind("Starlight", names("astro.config", "mjs ts js mts"), Starlight::new),
            new Kind(
                    "Hugo",
                    Stream.of(
                                    names("hugo", "toml yaml yml json"),
                                    names("config", "toml yaml"),
                                    List.of("config/_default"))
                            .flatMap(List::stream)
                            .toList(),
                    Hugo::new),
            new Kind("Jekyll", names("_config", "yml yaml"), Jekyll::new));

    /** Where hosts keep redirects, whose old addresses still work. */
    private static final List<String> REDIRECTS = List.of(
            "_redirects",
            "static/_redirects",
            "public/_redirects",
            "netlify.toml",
            "vercel.json",
            "redirects.js",
            "redirects.mjs",
            "redirects.ts",
            "redirects.json");

    private final Project project;
    private final Site none;
    private final Map<Path, Site> byFolder = new ConcurrentHashMap<>();
    private final Map<Path, List<Site>> byRoot = new ConcurrentHashMap<>();

    /** It remembers what it has read, so make a new one after the files change. */
    public Sites(Project project) {
        this.project = project;
        none = new Site("GitHub", project.root(), project.root(), new GitHub(), SiteConfig.of(List.of()));
    }

    /** For one document, under the settings that are nearest to it. */
    public static Site around(Path document) {
        try {
            return new Sites(Project.find(document)).of(document);
        } catch (SetupException reportedByARun) {
            return new Sites(new Project(FileNames.folderOf(document), null, Value.Table.EMPTY, Map.of(), Map.of()))
                    .of(document);
        }
    }

    /** The folder for a guide's new pictures, as the guide has to write it: the project's own choice, or else the site's. */
    public static String pictureFolder(Project project, Path guide) {
        Fields recorder = project.settings().group("recorder");
        String folder = recorder.text("images").replaceAll("/+$", "");
        return recorder.has("images") ? folder : new Sites(project).of(guide).folderFor(guide, folder);
    }

    /** The file that a step names, where a leading slash may stand for the site's static folder. */
    public static Path fileOf(Project project, Step step, String name) {
        Path guide = step.location().file();
        return name.startsWith("/")
                ? new Sites(project).of(guide).fileOfStep(guide, name)
                : guide.resolveSibling(name).normalize();
    }

    private static List<String> names(String stem, String extensions) {
        return Stream.of(extensions.split(" "))
                .map(extension -> stem + "." + extension)
                .toList();
    }

    public Site of(Path document) {
        Path folder = FileNames.folderOf(document.toAbsolutePath().normalize());
        Site own = byFolder.computeIfAbsent(folder, this::find);
        // A template or a partial stands outside the pages, and its links are the site's all the same.
        return own.isBuilt() || FileNames.lowerName(document).startsWith("readme")
                ? own
                : above(folder)
                        .filter(site -> site.isPart(document))
                        .findFirst()
                        .orElse(own);
    }

    private Site find(Path folder) {
        Project nearest = nearest(folder);
        Optional<String> wanted = nearest.settings().optionalText("site");
        return above(folder)
                .filter(site -> site.holds(folder)
                        && wanted.map(site.title()::equalsIgnoreCase).orElse(true))
                .findFirst()
                .or(() -> KINDS.stream()
                        .filter(kind -> kind.title.equalsIgnoreCase(wanted.orElse("")))
                        .findFirst()
                        .map(kind -> read(kind, nearest.root()))
                        .map(site -> site.holds(folder)
                                ? site
                                : site.title().equals("Antora") ? none : site.withPagesAtItsTop()))
                .orElse(none);
    }

    /** The sites whose own files are at or above a folder, within its repository, the nearest first. */
    private Stream<Site> above(Path folder) {
        Path top = Reference.repositoryOf(folder).orElse(folder.getRoot());
        return Stream.iterate(folder, outer -> outer != null && outer.startsWith(top), Path::getParent)
                // Many projects keep the generator in a folder beside their docs.
                .flatMap(outer -> Stream.of(outer, outer.resolve("website")))
                .flatMap(root -> byRoot.computeIfAbsent(root, this::sitesAt).stream());
    }

    private Project nearest(Path folder) {
        try {
            return project.nearest(folder);
        } catch (SetupException reportedByARun) {
            return project;
        }
    }

    private List<Site> sitesAt(Path root) {
        return KINDS.stream()
                .filter(kind -> kind.files.stream().anyMatch(name -> Files.exists(root.resolve(name))))
                .map(kind -> read(kind, root))
                .toList();
    }

    private Site read(Kind kind, Path root) {
        SiteConfig config = SiteConfig.of(kind.files.stream()
                .map(root::resolve)
                .flatMap(file -> Files.isDirectory(file) ? SiteConfig.children(file).stream() : Stream.of(file))
                .toList());
        SiteConfig redirects = SiteConfig.of(Stream.concat(REDIRECTS.stream(), kind.files.stream())
                .map(root::resolve)
                .toList());
        return new Site(kind.title, root, project.root(), kind.read.apply(root, config), redirects);
    }
}
