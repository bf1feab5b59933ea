package dev.rehearse.wording;

import dev.rehearse.project.Project;
import dev.rehearse.text.Location;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads sentences that a project's own recorder templates made, in any language, as the usual ones. */
public final class Rewording {
    private static final Pattern SLOT = Pattern.compile("\\[[^\\]]*]\\(\\{(url)}\\)|\\*\\*([^*]+)\\*\\*|\\{(\\w+)}");

    /** @param slots the name of each group of the pattern, in order */
    private record Template(Pattern pattern, List<String> slots, String usual) {}

    private final List<Template> templates = new ArrayList<>();

    public Rewording(Project project) {
        project.written().table("recorder").table("sentences").entries().forEach((name, own) -> {
            String usual = Sentences.USUAL.getOrDefault(name, "");
            String text = withoutTail(Words.fold(own.asText()));
            if (usual.matches(".*(\\.|\\{sentence})") && !text.isEmpty() && !text.contains("{sentence}")) {
                templates.add(compile(text, withoutTail(usual)));
            }
        });
        // "Click {target} twice" must be tried before "Click {target}".
        templates.sort(Comparator.comparingInt(
                template -> -template.pattern().pattern().length()));
    }

    private static String withoutTail(String template) {
        return template.replaceFirst("\\{sentence}$", "");
    }

    private static Template compile(String own, String usual) {
        List<String> slots = new ArrayList<>();
        StringBuilder regex = new StringBuilder();
        Matcher slot = SLOT.matcher(own);
        int done = 0;
        while (slot.find()) {
            String name = Objects.requireNonNullElse(slot.group(1), Objects.requireNonNullElse(slot.group(3), ""));
            slots.add(name);
            regex.append(Pattern.quote(own.substring(done, slot.start())))
                    .append('(')
                    .append(
                            switch (name) {
                                case "url" -> String.valueOf(Passage.LINK);
                                case "value", "files" -> Passage.CODE + "(?:, " + Passage.CODE + ")*";
                                default -> String.valueOf(Passage.BOLD);
                            })
                    .append(')');
            done = slot.end();
        }
        return new Template(
                Pattern.compile(
                        regex + Pattern.quote(own.substring(done)), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE),
                slots,
                usual);
    }

    public Passage apply(Passage passage) {
        if (templates.isEmpty()) {
            return passage;
        }
        String words = passage.words();
        Passage result = passage.emptyCopy();
        int at = 0;
        while (at < words.length()) {
            int next = at == 0 || words.charAt(at - 1) == ' ' ? reword(passage, at, result) : at;
            if (next == at) {
                result.copy(passage, at, ++next);
            }
            at = next;
        }
        return result;
    }

    /** Gives the end of the sentence that begins at a position, or that position if none does. */
    private int reword(Passage passage, int at, Passage result) {
        String words = passage.words();
        for (Template template : templates) {
            Matcher own = template.pattern().matcher(words).region(at, words.length());
            if (own.lookingAt()) {
                Location place = passage.locate(at, own.end());
                Matcher slot = SLOT.matcher(template.usual());
                int done = 0;
                while (slot.find()) {
                    result.addWords(template.usual().substring(done, slot.start()), place);
                    int group = template.slots().indexOf(slot.group(1) == null ? slot.group(3) : "url") + 1;
                    if (slot.group(2) != null) {
                        result.addMark(new Passage.Mark(Passage.BOLD, slot.group(2), "", place));
                    } else if (group > 0) {
                        result.copy(passage, own.start(group), own.end(group));
                    }
                    done = slot.end();
                }
                result.addWords(template.usual().substring(done), place);
                return own.end();
            }
        }
        return at;
    }
}
