package dev.rehearse.coverage;

import dev.rehearse.format.StepWriter;
import dev.rehearse.guide.Placement;
import dev.rehearse.guide.Reference;
import dev.rehearse.guide.Statement;
import dev.rehearse.guide.registry.Guides;
import dev.rehearse.guide.site.Site;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.guide.site.WritingStyle;
import dev.rehearse.links.TestLinks;
import dev.rehearse.plan.Problem;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.project.Project;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.Edit;
import dev.rehearse.text.FileNames;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Location;
import dev.rehearse.text.TextFile;
import dev.rehearse.wording.Clause;
import dev.rehearse.wording.Mismatch;
import dev.rehearse.wording.Passage;
import dev.rehearse.wording.Phrases;
import dev.rehearse.wording.Rewording;
import dev.rehearse.wording.SentenceCheck;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Goes through one guide, and collects its claims and the steps to suggest. */
final class Survey {
    private static final Pattern CONTROL_AFTER = Pattern.compile(
            "(?i) (?:page|screen|button|link|tab|menu|dialog|window|panel|pane|field|box|checkbox|list|column|section|icon|option|switch|message)\\b| (?:appears|opens|is shown|is displayed)\\b");
    private static final Pattern CONTROL_BEFORE =
            Pattern.compile("(?i)\\b(?:click|select|choose|press|tap)(?:s|ing)? (?:the |on )?$");
    private static final Pattern OPENS_THE_APP =
            Pattern.compile("(?i)open [^\\uE000-\\uE004]* in (?:your|a|the) (?:web )?browser");

    /** What happens away from the browser and the command line, or is left to the reader's judgement. */
    private static final Pattern OUT_OF_REACH = Pattern.compile(
            "(?i)\\b(?:your (?:phone|mobile device|smartphone|printer|inbox|e-?mail client|authenticator|administrator|keyboard)|qr code|usb|start menu|control panel|app store|google play|safe place|as needed|as required|as desired|of your choice|you prefer)\\b");

    private final Project project;
    private final TextFile file;
    private final Suite suite;
    private final Predicate<Path> made;
    private final Prose prose;
    private final @Nullable String origin;
    private final Map<Passage, List<Clause>> clauses = new LinkedHashMap<>();
    private final Pairing pairing;
    private final Site site;
    private final WritingStyle style;
    private final NavigableMap<Integer, Mismatch> mismatches = new TreeMap<>();
    private final List<Claim> claims = new ArrayList<>();
    private final List<Claim> unread = new ArrayList<>();
    private final List<Suggestion> suggestions = new ArrayList<>();
    private final Set<Path> proposedImages = new HashSet<>();
    private final int firstStepLine;

    /** Where the passage's next step goes, which is after those that carry out its earlier instructions. */
    private int insertAt;

    /** What was suggested for the last instruction, which a message box may follow from. */
    private @Nullable Suggestion opener;

    Survey(Project project, TextFile file, Suite suite, Predicate<Path> made) {
        this.project = project;
        this.file = file;
        this.suite = suite;
        this.made = made;
        site = new Sites(project).of(file.path());
        style = new WritingStyle(Guides.of(file), site);
        prose = new Prose(Guides.of(file), new Rewording(project));
        origin = project.settings().optionalText("origin").orElse(null);
        for (Passage passage : prose.passages()) {
            List<Clause> found = Clause.in(passage);
            if (!found.isEmpty()) {
                clauses.put(passage, found);
            }
        }
        pairing = new Pairing(file, prose, suite, clauses, origin);
        new SentenceCheck(project, file, suite)
                .mismatches()
                .forEach(mismatch -> mismatches.put(mismatch.location().start(), mismatch));
        firstStepLine =
                suite.steps().mapToInt(step -> step.location().line()).min().orElse(Integer.MAX_VALUE);
    }

    GuideCoverage take(TestLinks tests) {
        List<Problem> problems = new ArrayList<>();
        Set<Passage> tied = new HashSet<>();
        for (Statement statement : prose.coveredBy()) {
            tests.checkCoveredBy(statement).ifPresentOrElse(problems::add, () -> tied.addAll(prose.reachOf(statement)));
        }
        for (Passage passage : prose.passages()) {
            insertAt = passage.stepsOffset();
            List<Clause> own = clauses.getOrDefault(passage, List.of());
            int done = 0;
            if (!own.isEmpty() && passage.paragraph().steps().isEmpty() && !tied.contains(passage)) {
                Clause.withUnknown(passage).stream()
                        .filter(part -> !part.known())
                        .forEach(part ->
                                unread.add(new Claim(Claim.Kind.INSTRUCTION, part.location(), part.sentence(), false)));
            }
            for (Clause clause : own) {
                marks(passage, done, clause.from(), tied.contains(passage));
                instruction(clause, tied.contains(passage));
                done = clause.to();
            }
            marks(passage, done, passage.words().length(), tied.contains(passage));
        }
        // A step that cannot be read may be the very one that seems to be missing.
        boolean sound = suite.problems().stream().noneMatch(Problem::isError);
        return new GuideCoverage(
                List.copyOf(claims), sound ? List.copyOf(suggestions) : List.of(), problems, List.copyOf(unread));
    }

    private void instruction(Clause clause, boolean tied) {
        Optional<Step> step = pairing.stepOf(clause);
        String instead = tied ? "" : differenceIn(clause.location());
        boolean backed = tied || (step.isPresent() && instead.isEmpty());
        Claim claim = new Claim(Claim.Kind.INSTRUCTION, clause.location(), clause.sentence(), backed, instead);
        (step.isEmpty() && !tied && OUT_OF_REACH.matcher(clause.sentence()).find() ? unread : claims).add(claim);
        step.map(Step::location)
                .filter(place -> prose.passageBefore(place.start()).equals(Optional.of(clause.passage())))
                .ifPresent(place -> insertAt = Math.max(insertAt, place.end()));
        if (tied || step.isPresent() || !instead.isEmpty()) {
            opener = null;
            return;
        }
        int before = suggestions.size();
        boolean knowsTheApp = origin != null || project.settings().has("server");
        boolean opensIt = knowsTheApp
                && OPENS_THE_APP
                        .matcher(clause.passage().words())
                        .region(clause.verb(), clause.to())
                        .lookingAt();
        for (Phrases.Implied draft :
                opensIt ? List.of(new Phrases.Implied("goTo", "/")) : Phrases.of(clause, project)) {
            if (!clause.answersAMessage()) {
                suggest(clause.passage(), clause.location(), draft).ifPresent(suggestions::add);
            } else if (opener != null) {
                answerBefore(opener, clause, draft);
            }
        }
        if (!clause.answersAMessage()) {
            opener = suggestions.size() > before ? suggestions.get(suggestions.size() - 1) : null;
        }
    }

    private String differenceIn(Location place) {
        return mismatches.subMap(place.start(), place.end()).values().stream()
                .map(Mismatch::message)
                .collect(Collectors.joining(" "));
    }

    /** A message box is answered by a step that stands before the one that opens it. */
    private void answerBefore(Suggestion opening, Clause clause, Phrases.Implied draft) {
        Step step = Actions.CATALOGUE.step(draft.action(), draft.payload(), clause.location());
        Edit edit = opening.edit();
        String lineStart = edit.replacement()
                .substring(
                        0,
                        edit.replacement().length()
                                - StepWriter.statement(opening.step(), style.commentForm())
                                        .length());
        suggestions.add(
                suggestions.lastIndexOf(opening),
                new Suggestion(
                        clause.location(),
                        step,
                        Edit.insert(edit.start(), lineStart + StepWriter.statement(step, style.commentForm()))));
    }

    /** The pictures and the controls in a part of a passage that is no instruction. */
    private void marks(Passage passage, int from, int to, boolean tied) {
        String words = passage.words();
        passage.marks(from, to).forEach((at, mark) -> {
            if (mark.kind() == Passage.PICTURE) {
                picture(passage, mark, tied);
            } else if (mark.kind() == Passage.BOLD
                    && !mark.text().endsWith(":")
                    && !Clause.isAside(passage)
                    && (CONTROL_AFTER
                                    .matcher(words)
                                    .region(at + 1, words.length())
                                    .lookingAt()
                            || CONTROL_BEFORE
                                    .matcher(words)
                                    .region(Math.max(0, at - 20), at)
                                    .find())) {
                claims.add(new Claim(
                        Claim.Kind.CONTROL,
                        mark.location(),
                        mark.text(),
                        tied || pairing.names(mark.text()) || pairing.isChecked(passage)));
            }
        });
    }

    private void picture(Passage passage, Passage.Mark mark, boolean tied) {
        Reference reference = new Reference(mark.location(), mark.destination(), true);
        Path image = site.file(reference).orElse(null);
        if (image == null
                || reference.path().isEmpty()
                || !FileNames.extension(image).matches("png|jpe?g|gif|mp4")
                || (isWithinASentence(passage, mark) && !made.test(image))) {
            return;
        }
        String instead = tied ? "" : differenceIn(mark.location());
        boolean backed = tied || (made.test(image) && instead.isEmpty());
        claims.add(new Claim(Claim.Kind.IMAGE, mark.location(), reference.path(), backed, instead));
        boolean pageIsOpen =
                !suggestions.isEmpty() || firstStepLine < mark.location().line();
        if (!backed && instead.isEmpty() && pageIsOpen && showsTheWholePage(image) && proposedImages.add(image)) {
            String path = site.isBuilt() && reference.path().startsWith("/")
                    ? reference.path()
                    : FileNames.relative(FileNames.folderOf(file.path()), image);
            suggest(passage, mark.location(), new Phrases.Implied("screenshot", Variables.escape(path)))
                    .ifPresent(suggestions::add);
        }
    }

    /** Such a picture is an icon that stands for a word. */
    private static boolean isWithinASentence(Passage passage, Passage.Mark picture) {
        return passage.marks(0, passage.words().length()).entrySet().stream()
                .filter(mark -> mark.getValue().equals(picture))
                .anyMatch(mark -> passage.words().substring(mark.getKey() + 1).matches("(?s)\\)? ?(?:\\p{Ll}|[.,]).*"));
    }

    /** Nothing says what a picture of another size was cropped to, so a step for it would only fail. */
    private boolean showsTheWholePage(Path image) {
        if (!FileNames.extension(image).equals("png") || !Files.exists(image)) {
            return FileNames.extension(image).equals("png");
        }
        BrowserSettings.Size page = project.browser().viewport().orElse(new BrowserSettings.Size(1280, 720));
        double scale = project.browser().fields().has("scale")
                ? project.browser().fields().number("scale")
                : 1;
        try (DataInputStream png = new DataInputStream(Files.newInputStream(image))) {
            png.skipNBytes(16);
            return png.readInt() == Math.round(page.width() * scale)
                    && png.readInt() == Math.round(page.height() * scale);
        } catch (IOException unreadable) {
            return false;
        }
    }

    private Optional<Suggestion> suggest(Passage passage, Location place, Phrases.Implied draft) {
        if (passage.paragraph().isCell()) {
            return Optional.empty();
        }
        try {
            Step step = Actions.CATALOGUE.step(draft.action(), draft.payload(), place);
            Placement under = new Placement(
                    file.lines().endOf(file.lines().lineOf(insertAt)),
                    Guides.of(file).indentOf(passage.paragraph().block()));
            return Optional.of(
                    new Suggestion(place, step, under.insert(StepWriter.statement(step, style.commentForm()))));
        } catch (InputException notAStepAfterAll) {
            return Optional.empty();
        }
    }
}
