package dev.rehearse.steps.screenshot;

import com.microsoft.playwright.Page;
import dev.rehearse.browser.Query;
import dev.rehearse.data.Value;
import dev.rehearse.image.Box;
import dev.rehearse.plan.Field;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something drawn over a picture or a video, anchored to a target.
 *
 * @param target null for a text, which stands at an edge of the picture
 * @param all whether every match is marked; otherwise there must be just one
 */
public record Annotation(
        String kind, @Nullable Target target, String label, String position, String color, String id, boolean all) {
    private static final List<String> KINDS = List.of("outline", "arrow", "badge", "callout", "blur", "text");

    static final List<Field> FIELDS = List.of(
            Field.of("outline", Field.Type.TARGET, "The element to draw a frame around."),
            Field.of("arrow", Field.Type.TARGET, "The element to point at."),
            Field.of("badge", Field.Type.TARGET, "The element to number."),
            Field.of("callout", Field.Type.TARGET, "The element to put a speech bubble beside."),
            Field.of("blur", Field.Type.TARGET, "The elements to make unreadable."),
            Field.text("text", "Words that belong to no element."),
            Field.text("label", "The words to show. A badge counts up from 1 without one."),
            Field.choice(
                    "position",
                    "The side on which it goes. By default, where it covers the least.",
                    "top",
                    "right",
                    "bottom",
                    "left",
                    "top-left",
                    "top-right",
                    "bottom-left",
                    "bottom-right",
                    "center"),
            Field.text("color", "A CSS colour."),
            Field.flag("all", "Whether every match is marked."),
            Field.text("id", "A name by which “annotate” replaces or clears it."));

    /** Reads a field that lists annotations, or throws an {@link InputException}. */
    static List<Annotation> listed(Fields step, String field) {
        return step.groups(field).stream().map(Annotation::of).toList();
    }

    private static Annotation of(Fields fields) {
        List<String> kinds = KINDS.stream().filter(fields::has).toList();
        int line = fields.values().line();
        if (kinds.size() != 1) {
            throw new InputException(
                    line, "An annotation needs just one of " + String.join(", ", KINDS) + ", as in {outline: Save}.");
        }
        String kind = kinds.get(0);
        boolean isText = kind.equals("text");
        String label = fields.optionalText(isText ? "text" : "label").orElse("");
        if (label.isBlank() && (isText || kind.equals("callout"))) {
            throw new InputException(
                    line,
                    "A " + kind + " needs words, as in "
                            + (isText ? "{text: Step 1}." : "{callout: Save, label: Click here}."));
        }
        return new Annotation(
                kind,
                isText ? null : fields.target(kind),
                label,
                fields.optionalText("position").orElse(""),
                fields.optionalText("color").orElse(""),
                fields.optionalText("id").orElse(""),
                fields.flag("all"));
    }

    public static List<Target> blurredBy(List<Annotation> annotations) {
        return annotations.stream()
                .filter(Annotation::isBlur)
                .flatMap(annotation -> Stream.ofNullable(annotation.target))
                .toList();
    }

    public boolean isBlur() {
        return kind.equals("blur");
    }

    /** Waits until its target is on the page. */
    void await(StepContext step) {
        if (target != null) {
            Subject.await(step, target, all || isBlur());
        }
    }

    /** What the page script draws: one mark for each match that is on the page now. */
    public static List<Mark> marks(List<Annotation> annotations, StepContext step, PictureScripts scripts) {
        List<Mark> marks = new ArrayList<>();
        int badges = 0;
        for (Annotation each : annotations.stream().filter(one -> !one.isBlur()).toList()) {
            List<Box> boxes = each.target == null
                    ? List.of(new Box(0, 0, 0, 0))
                    : scripts.measure(Query.locator(step.page(), each.target, Query.Purpose.POINT));
            for (Box box : each.all ? boxes : boxes.stream().limit(1).toList()) {
                String label =
                        each.kind.equals("badge") && each.label.isEmpty() ? String.valueOf(++badges) : each.label;
                marks.add(new Mark(each.kind, box, step.secrets().hide(label), each.position, each.color));
            }
        }
        return marks;
    }

    /** An annotation at one match's box in the viewport. */
    public record Mark(String kind, Box box, String label, String position, String color) {
        boolean belongsIn(Box picture) {
            return kind.equals("text") || box.grown(1).touches(picture);
        }

        private Map<String, Object> inPage() {
            return Map.of("kind", kind, "box", box.sides(), "label", label, "position", position, "color", color);
        }
    }

    /**
     * Draws marks in place of the owner's earlier ones, and gives the boxes that they cover.
     *
     * @param room all the space that there is
     * @param frame the picture as it would be without them
     */
    public static List<Box> draw(
            PictureScripts scripts, Page page, String owner, List<Mark> marks, Box room, Box frame) {
        Value.Table drawing = scripts.call(
                        page.mainFrame(),
                        "drawAnnotations",
                        Map.of(
                                "owner",
                                owner,
                                "annotations",
                                marks.stream().map(Mark::inPage).toList(),
                                "bounds",
                                room.sides(),
                                "frame",
                                frame.sides()))
                .table("answer");
        drawing.text("badColor").ifPresent(color -> {
            throw new StepFailure(Words.quote(color) + " is not a colour. Use a name such as teal, or \"#0d9488\".");
        });
        return drawing.list("drawn").stream().map(Box::of).toList();
    }
}
