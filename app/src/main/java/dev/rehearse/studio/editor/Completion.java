package dev.rehearse.studio.editor;

import dev.rehearse.guide.CommentStart;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Target;
import dev.rehearse.text.FileNames;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Words that can be typed at the caret inside a step: actions, their fields and the fields' choices. */
record Completion(int start, String label, String insertion, String detail) {
    private static final int LONGEST_STEP = 4000;
    private static final Pattern SPEC_ITEM = Pattern.compile("(?m)^ +- ");
    private static final Pattern ACTION = Pattern.compile("[\\s{]*+\"?(\\w++)\"?:");
    private static final Pattern KEY_BEFORE = Pattern.compile("(\\w++): ++\\z");

    static List<Completion> at(Path file, String text, int caret, Catalogue catalogue) {
        String before = text.substring(Math.max(0, caret - LONGEST_STEP), caret);
        boolean spec = FileNames.lowerName(file).matches(".*\\.spec\\.ya?ml");
        Optional<CommentStart> comment = CommentStart.allIn(before, 0, spec ? 0 : before.length())
                .filter(found -> found.isStep() && found.payload() < before.length())
                .reduce((first, last) -> last);
        Optional<Integer> opening = spec
                ? SPEC_ITEM.matcher(before).results().map(MatchResult::end).reduce((first, last) -> last)
                : comment.map(CommentStart::payload);
        if (opening.isEmpty()) {
            return List.of();
        }
        String payload = before.substring(opening.get());
        boolean oneLine = comment.filter(found -> found.form().takesWholeLine()).isPresent();
        boolean inQuotes = payload.chars().filter(c -> c == '"').count() % 2 == 1;
        if (payload.contains("-->") || payload.contains("*/}") || (oneLine && payload.contains("\n")) || inQuotes) {
            return List.of();
        }
        int wordStart = payload.length();
        while (wordStart > 0 && Character.isLetterOrDigit(payload.charAt(wordStart - 1))) {
            wordStart--;
        }
        String typed = payload.substring(wordStart).toLowerCase(Locale.ROOT);
        return candidates(payload.substring(0, wordStart), caret - typed.length(), catalogue)
                .filter(candidate -> candidate.label.toLowerCase(Locale.ROOT).contains(typed))
                .filter(candidate -> !candidate.insertion.equalsIgnoreCase(typed))
                .sorted(Comparator.comparing(
                        candidate -> !candidate.label.toLowerCase(Locale.ROOT).startsWith(typed)))
                .toList();
    }

    private static Stream<Completion> candidates(String lead, int start, Catalogue catalogue) {
        if (lead.isBlank()) {
            return catalogue.actions().stream()
                    .map(spec -> new Completion(start, spec.name(), spec.name() + ": ", spec.summary()));
        }
        Matcher action = ACTION.matcher(lead);
        Optional<ActionSpec> spec = action.lookingAt() ? catalogue.find(action.group(1)) : Optional.empty();
        if (spec.isEmpty()) {
            return Stream.empty();
        }
        String inside = lead.substring(action.end());
        List<Field> fields = fieldsAt(inside, spec.get().allFields());
        Matcher key = KEY_BEFORE.matcher(inside);
        if (key.find()) {
            return fields.stream()
                    .filter(field -> field.name().equals(key.group(1)))
                    .flatMap(field -> (field.type() == Field.Type.FLAG ? List.of("true", "false") : field.choices())
                            .stream().map(choice -> new Completion(start, choice, choice, field.summary())));
        }
        boolean expectsKey =
                inside.matches("(?s).*\\n\\s*") || (inside.contains("{") && inside.matches("(?s).*[{,]\\s*"));
        String siblings = inside.substring(inside.lastIndexOf('{') + 1);
        return fields.stream()
                .filter(field -> expectsKey && !siblings.contains(field.name() + ":"))
                .map(field -> new Completion(start, field.name(), field.name() + ": ", field.summary()));
    }

    /** The fields of the innermost object that is still open. */
    private static List<Field> fieldsAt(String inside, List<Field> outermost) {
        Deque<List<Field>> open = new ArrayDeque<>(List.of(outermost));
        Matcher brace = Pattern.compile("(?:(\\w++): *+\\[?)?\\{|}").matcher(inside);
        while (brace.find()) {
            if (!brace.group().equals("}")) {
                String name = brace.group(1);
                open.push(name == null ? open.getFirst() : membersOf(name, open.getFirst()));
            } else if (open.size() > 1) {
                open.pop();
            }
        }
        return open.getFirst();
    }

    private static List<Field> membersOf(String name, List<Field> fields) {
        return fields.stream()
                .filter(field -> field.name().equals(name))
                .map(field -> field.type() == Field.Type.TARGET || field.type() == Field.Type.TARGETS
                        ? Target.FIELDS
                        : field.members())
                .findFirst()
                .orElse(List.of());
    }
}
