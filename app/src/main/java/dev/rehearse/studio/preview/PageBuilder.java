package dev.rehearse.studio.preview;

import dev.rehearse.guide.HtmlPart;
import dev.rehearse.guide.site.Site;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.links.StepFiles;
import dev.rehearse.plan.TestCase;
import dev.rehearse.studio.document.Analysis;
import dev.rehearse.studio.document.FileKind;
import dev.rehearse.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jsoup.nodes.Entities;
import org.jspecify.annotations.Nullable;

/** Makes the preview's blocks, and reuses those that have not changed. Used on one background thread. */
final class PageBuilder {
    /** @param remote whether the document names pictures on other computers */
    record Page(Analysis source, List<HtmlPart> blocks, boolean remote) {}

    private final Path root;
    private @Nullable Analysis renderedFrom;
    private @Nullable Site knownSite;
    private List<HtmlPart> rendered = List.of();
    private Map<String, SafeHtml> known = new HashMap<>();
    private SafeHtml.@Nullable Setting knownUnder;

    PageBuilder(Path root) {
        this.root = root;
    }

    Page build(Analysis analysis, boolean allowRemote) {
        return page(
                analysis,
                FileKind.of(analysis.file().path()) == FileKind.MARKDOWN
                        ? MarkdownBlocks.of(analysis)
                        : stepsOf(analysis),
                allowRemote);
    }

    /** A quick page for a guide's changed text, which has not been read yet. */
    Page sketch(Analysis last, TextFile changed, boolean allowRemote) {
        Analysis before = renderedFrom;
        if (before == null || !before.file().path().equals(changed.path())) {
            return build(last.movedTo(changed), allowRemote);
        }
        Analysis guess = before.movedTo(changed);
        return page(guess, Sketch.of(before, rendered, guess), allowRemote);
    }

    private Page page(Analysis analysis, List<HtmlPart> unsafe, boolean allowRemote) {
        renderedFrom = analysis;
        rendered = unsafe;
        Path file = analysis.file().path();
        Site site = siteOf(file);
        SafeHtml.Setting setting = new SafeHtml.Setting(file, root, allowRemote, picturesMadeBy(analysis, site));
        Map<String, SafeHtml> before = setting.equals(knownUnder) ? known : Map.of();
        Map<String, SafeHtml> used = new HashMap<>();
        List<HtmlPart> blocks = new ArrayList<>();
        for (HtmlPart block : unsafe) {
            SafeHtml safe = used.computeIfAbsent(
                    block.html(),
                    html -> Optional.ofNullable(before.get(html))
                            .filter(SafeHtml::isCurrent)
                            .orElseGet(() -> SafeHtml.of(html, setting, site)));
            blocks.add(new HtmlPart(block.line(), safe.html()));
        }
        known = used;
        knownUnder = setting;
        return new Page(analysis, blocks, used.values().stream().anyMatch(SafeHtml::remote));
    }

    boolean picturesChanged() {
        return !known.values().stream().allMatch(SafeHtml::isCurrent);
    }

    /** It is looked for once for each guide that is shown, and not for each key. */
    private Site siteOf(Path file) {
        if (knownSite == null || knownUnder == null || !knownUnder.document().equals(file)) {
            knownSite = Sites.around(file);
        }
        return knownSite;
    }

    private static Set<Path> picturesMadeBy(Analysis analysis, Site site) {
        return analysis.steps().stream()
                .flatMap(step -> StepFiles.output(step, site).stream())
                .collect(Collectors.toSet());
    }

    /** Files that are not Markdown are shown as their tests and steps. */
    private static List<HtmlPart> stepsOf(Analysis analysis) {
        Chips chips = new Chips(analysis);
        List<TestCase> tests = analysis.suite().tests().stream()
                .filter(test -> test.location().file().equals(analysis.file().path()))
                .sorted(Comparator.comparingInt(test -> test.location().line()))
                .toList();
        List<HtmlPart> blocks = new ArrayList<>();
        int line = 1;
        String title = "";
        for (TestCase test : tests) {
            blocks.add(
                    new HtmlPart(line, title + chips.takeAbove(test.location().line(), line)));
            line = test.location().line();
            title = "<h3>" + Entities.escape(test.id()) + "</h3>";
        }
        blocks.add(new HtmlPart(line, title + chips.takeAbove(Integer.MAX_VALUE, line)));
        blocks.removeIf(block -> block.html().isEmpty());
        return blocks;
    }
}
