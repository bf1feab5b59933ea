package dev.rehearse.wording;

import dev.rehearse.data.Value;
import dev.rehearse.format.StepWriter;
import dev.rehearse.guide.markdown.Markdown;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.NamedFile;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Urls;
import dev.rehearse.project.Variables;
import dev.rehearse.result.Correction;
import dev.rehearse.steps.input.Entries;
import dev.rehearse.steps.input.Keys;
import dev.rehearse.text.Edit;
import dev.rehearse.text.InputException;
import dev.rehearse.text.TextFile;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares one instruction with its step: the name, the row or section, the value, the key and the link. */
final class Differences {
    private static final Pattern EXAMPLE =
            Pattern.compile("(?i)\\b(?:for example|for instance|such as|e\\.g\\.|like|say)(?!\\w)");
    private static final Pattern ABOUT_A_PAGE =
            Pattern.compile("(?i)\\b(?:page|screen|dialog|window|panel|opens|shows)\\b");
    private static final Pattern DESCRIBES = Pattern.compile("(?i)\\bicon\\b");

    private static final int LONGEST_NAME = 80;

    private final TextFile file;
    private final Instruction instruction;
    private final Step step;
    private final Step implied;
    private final @Nullable String origin;
    private final List<Mismatch> found = new ArrayList<>();

    Differences(TextFile file, Instruction instruction, @Nullable String origin) {
        this.file = file;
        this.instruction = instruction;
        this.origin = origin;
        step = instruction.step();
        implied = instruction.implied();
    }

    /**
     * @param fields the step's, with as many variables replaced as are known
     * @param used null without a browser
     */
    List<Mismatch> find(Fields fields, @Nullable UsedElement used) {
        instruction.name().ifPresent(name -> name(name, used));
        scope();
        value(fields);
        option(fields);
        key();
        instruction.link().ifPresent(link -> link(link, fields, used));
        return found;
    }

    private void name(Passage.Mark name, @Nullable UsedElement used) {
        Target target = step.fields().optionalTarget().orElse(null);
        String words = instruction.clause().words();
        if (target == null
                || Instruction.isNamedBy(name.text(), step)
                || (step.is(ActionSpec.Trait.CHECKS)
                        && ABOUT_A_PAGE.matcher(words).find())) {
            return;
        }
        // A placeholder or an icon's hidden name may well differ from what a reader calls the same element.
        Optional<String> written = target.words()
                .filter(own -> Likeness.isPlain(own) && !target.values().has("placeholder"));
        boolean seen = used != null
                && !used.names().isEmpty()
                && !step.is(ActionSpec.Trait.CHECKS)
                && step.files().stream().noneMatch(named -> named.use().isInput());
        List<String> real = seen
                ? Stream.concat(written.stream(), Objects.requireNonNull(used).names().stream())
                        .toList()
                : written.stream().toList();
        if (!real.isEmpty()
                && !DESCRIBES.matcher(words).find()
                && real.stream().noneMatch(own -> Likeness.sameName(name.text(), own))) {
            Target renamed = written.isPresent()
                    ? target.with(target.wordsKey().orElseThrow(), ClausePatterns.literal(name.text()))
                    : implied.targets().get(0);
            add(
                    name,
                    "uses",
                    real.get(0),
                    real.get(0).length() < LONGEST_NAME ? real.get(0) : null,
                    () -> step.withTarget(renamed));
        }
    }

    private void scope() {
        Optional<Target> said = implied.fields().optionalTarget();
        Optional<Target> own = step.fields().optionalTarget();
        Optional<String> real = own.flatMap(Differences::scopeOf).filter(Likeness::isPlain);
        said.flatMap(Differences::scopeOf)
                .flatMap(instruction::markOf)
                .filter(name -> real.isPresent()
                        && said.get().values().has("under")
                                == own.get().values().has("under"))
                .filter(name -> !Instruction.isNamedBy(name.text(), step))
                .ifPresent(name -> add(
                        name,
                        "looks by",
                        real.get(),
                        real.get(),
                        () -> step.withTarget(new Target((Value.Table) own.get()
                                .values()
                                .mapText(text ->
                                        text.equals(real.get()) ? ClausePatterns.literal(name.text()) : text)))));
    }

    private static Optional<String> scopeOf(Target target) {
        return target.fields()
                .optionalText("under")
                .or(() -> target.fields().targets("within").stream()
                        .flatMap(around -> around.fields().targets("has").stream())
                        .flatMap(inner -> inner.words().stream())
                        .findFirst());
    }

    private void value(Fields fields) {
        if (!step.is(ActionSpec.Trait.ENTERS_TEXT)
                || EXAMPLE.matcher(instruction.clause().passage().words()).find()) {
            return;
        }
        Passage.Mark said = instruction
                .markOf(String.join("", Entries.entered(implied.fields())))
                .orElse(null);
        String written = String.join("", Entries.entered(step.fields()));
        String entered = String.join("", Entries.entered(fields));
        boolean varies = !Variables.namesIn(written).isEmpty();
        boolean secret = Entries.isDeclaredSecret(step.fields());
        if (said == null
                || Likeness.sameValue(said.text(), written.replace("\\$", "$"))
                // A variable may make the value unique, and is known only in a run.
                || (varies && (secret || entered.equals(written) || entered.contains(said.text())))) {
            return;
        }
        String key = step.fields().has("value") ? "value" : "keys";
        String real = varies ? entered : written.replace("\\$", "$");
        boolean withKeys = key.equals("keys")
                && step.fields().texts(key).stream()
                        .flatMap(keys -> Keys.parts(keys).stream())
                        .anyMatch(Keys.Part::isKey);
        add(
                said,
                "enters",
                secret ? Secrets.MASK : real,
                secret || varies || real.isEmpty() || real.contains("\n") ? null : real,
                () -> withKeys
                        ? step
                        : step.withFields(step.fields().values().with(key, Variables.escape(said.text()))));
    }

    private void option(Fields fields) {
        List<String> said = implied.fields().texts("option");
        List<String> real = fields.texts("option");
        if (said.size() == 1 && real.size() == 1 && Likeness.isPlain(real.get(0))) {
            instruction
                    .markOf(said.get(0))
                    .filter(option -> !Likeness.sameName(option.text(), real.get(0)))
                    .ifPresent(option -> add(
                            option,
                            "selects",
                            real.get(0),
                            real.equals(step.fields().texts("option")) ? real.get(0) : null,
                            () -> step.withFields(step.fields().values().with("option", said.get(0)))));
        }
    }

    /** Which modifier goes with a key depends on the reader's system, so only the key is compared. */
    private void key() {
        Optional<String> said = implied.fields().optionalText("key");
        Optional<String> real = step.fields().optionalText("key").filter(key -> !key.contains("$"));
        List<Passage.Mark> marks = instruction.clause().marks();
        if (said.isPresent()
                && real.isPresent()
                && marks.size() == 1
                && !lastKey(said.get()).equalsIgnoreCase(lastKey(real.get()))) {
            add(
                    marks.get(0),
                    "presses",
                    real.get(),
                    real.get(),
                    () -> step.withFields(step.fields().values().with("key", said.get())));
        }
    }

    private static String lastKey(String chord) {
        return Keys.chord(chord).replaceFirst(".*\\+(?=.)", "").replaceFirst("^(?:Key|Digit|Numpad)", "");
    }

    private void link(Passage.Mark link, Fields fields, @Nullable UsedElement used) {
        boolean opens = !implied.files(NamedFile.Use.OPENS).isEmpty() && fields.has("url");
        String real = opens ? fields.text("url") : used == null ? "" : used.link();
        if (real.isEmpty()
                || !Variables.namesIn(real).isEmpty()
                || Likeness.samePage(link.destination(), real, origin)) {
            return;
        }
        List<Correction> corrections = new ArrayList<>();
        String source =
                file.text().substring(link.location().start(), link.location().end());
        int at = source.lastIndexOf("](" + link.destination());
        String path = Urls.relative(real, origin);
        if (at >= 0 && (!opens || real.equals(step.fields().text("url")))) {
            // Readers keep the host that they were sent to.
            String host =
                    path.startsWith("/") ? link.destination().replaceFirst("(?is)^(https?://[^/?#]*+)?.*", "$1") : "";
            int start = link.location().start() + at + 2;
            corrections.add(Correction.of(
                    Correction.Side.SENTENCE,
                    file,
                    new Edit(start, start + link.destination().length(), Markdown.destination(host + path))));
        }
        if (opens) {
            String url = implied.files(NamedFile.Use.OPENS).get(0);
            String sameApp = path.startsWith("/") ? url.replaceFirst("(?i)^https?://[^/?#]*+/?", "/") : url;
            ofStep(() -> step.withFields(step.fields().values().with("url", sameApp)))
                    .ifPresent(corrections::add);
        }
        found.add(new Mismatch(
                link.location(),
                "The sentence links to " + Words.quote(link.destination()) + ", but its step opens " + Words.quote(path)
                        + ".",
                corrections));
    }

    /** @param forSentence null if the sentence cannot take it */
    private void add(
            Passage.Mark said, String verb, String real, @Nullable String forSentence, Supplier<Step> corrected) {
        List<Correction> corrections = new ArrayList<>();
        if (forSentence != null) {
            rewritten(said, forSentence)
                    .ifPresent(edit -> corrections.add(Correction.of(Correction.Side.SENTENCE, file, edit)));
        }
        ofStep(corrected).ifPresent(corrections::add);
        found.add(new Mismatch(
                said.location(),
                "The sentence says " + Words.quote(said.text()) + ", but its step " + verb + " " + Words.quote(real)
                        + ".",
                corrections));
    }

    /** Other words within the same marks. */
    private Optional<Edit> rewritten(Passage.Mark mark, String words) {
        int start = mark.location().start();
        int end = mark.location().end();
        String source = file.text().substring(start, end);
        int marks = source.matches("(?s)(\\*\\*|__).+\\1") ? 2 : source.matches("(?s)([*_]).+\\1|[\"“].+[\"”]") ? 1 : 0;
        return source.startsWith("`")
                ? Optional.of(new Edit(start, end, Markdown.code(words)))
                : marks > 0
                        ? Optional.of(new Edit(start + marks, end - marks, Markdown.escape(words)))
                        : Optional.empty();
    }

    private Optional<Correction> ofStep(Supplier<Step> corrected) {
        try {
            return Optional.of(corrected.get())
                    .filter(other -> !other.equals(step))
                    .map(other -> Correction.of(Correction.Side.STEP, file, StepWriter.replace(file, step, other)));
        } catch (InputException notAStepAfterAll) {
            return Optional.empty();
        }
    }
}
