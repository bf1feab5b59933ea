package dev.rehearse.steps.video;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.options.Position;
import com.microsoft.playwright.options.ViewportSize;
import dev.rehearse.browser.Query;
import dev.rehearse.data.Value;
import dev.rehearse.image.Box;
import dev.rehearse.steps.Pointer;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.input.Entries;
import dev.rehearse.steps.screenshot.Annotate;
import dev.rehearse.steps.screenshot.Annotation;
import dev.rehearse.steps.screenshot.PictureScripts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a video shows over the page: the pointer with its ripple, the caption, and standing annotations. */
final class VideoOverlay {
    private static final int SHORTEST_GLIDE_MS = 250;
    private static final int LONGEST_GLIDE_MS = 700;
    private static final int RIPPLE_LEAD_MS = 140;

    private final PictureScripts scripts;
    private List<Double> pointer = List.of();
    private String caption = "";
    private boolean annotated;

    VideoOverlay(PictureScripts scripts) {
        this.scripts = scripts;
    }

    String caption() {
        return caption;
    }

    /** Says whether it is a new one. It appears with the next {@link #show}. */
    boolean setCaption(String sentence) {
        boolean differs = !sentence.equals(caption);
        caption = sentence;
        return differs;
    }

    void show(Page page, boolean withPointer) {
        if (!withPointer) {
            pointer = List.of();
        } else if (pointer.isEmpty()) {
            Box screen = screenOf(page);
            pointer = List.of(0.6 * screen.width(), 0.7 * screen.height());
        }
        draw(page, 0, false);
    }

    private void draw(Page page, long glide, boolean ripple) {
        scripts.tell(
                page.mainFrame(),
                "showOverlay",
                Map.of("pointer", pointer, "glide", glide, "ripple", ripple, "caption", caption));
    }

    /** Returns when the pointer has arrived. */
    void pointAt(StepContext step, Locator element, boolean press) {
        Locator visible = Query.pointable(element);
        scripts.call(visible, "reveal", Map.of());
        Optional<Box> place = scripts.measure(visible).stream().findFirst();
        if (place.isEmpty() || pointer.isEmpty()) {
            return;
        }
        Box box = place.get();
        Position offset = step.fields().has("position") ? Pointer.position(step.fields(), "position", element) : null;
        // In a field it keeps to the right, clear of what is typed.
        double across = Entries.enters(step.step()) ? 0.85 : 0.5;
        double x = box.x() + (offset == null ? across * box.width() : offset.x);
        double y = box.y() + (offset == null ? box.height() / 2.0 : offset.y);
        double distance = Math.hypot(x - pointer.get(0), y - pointer.get(1));
        long glide = distance < 1 ? 0 : Math.min(LONGEST_GLIDE_MS, SHORTEST_GLIDE_MS + Math.round(distance / 2));
        pointer = List.of(x, y);
        draw(step.page(), glide, false);
        step.session().pump(glide);
        if (press) {
            draw(step.page(), 0, true);
            step.session().pump(RIPPLE_LEAD_MS);
        }
    }

    /** Draws the standing annotations where their targets now are. */
    void annotate(StepContext step, @Nullable Page page) {
        List<Annotation> standing = Annotate.standing(step);
        if (page == null || page.isClosed() || (!annotated && standing.stream().allMatch(Annotation::isBlur))) {
            return;
        }
        try {
            List<Annotation.Mark> marks = Annotation.marks(standing, step, scripts);
            Annotation.draw(scripts, page, "film", marks, screenOf(page), screenOf(page));
            annotated = !marks.isEmpty();
        } catch (PlaywrightException e) {
            if (!PictureScripts.isReplaced(e)) {
                throw e;
            }
        }
    }

    /** A browser that was only connected to has the size of its window. */
    static Box screenOf(Page page) {
        ViewportSize size = page.viewportSize();
        return size == null
                ? Box.of(Value.of(page.evaluate("[0, 0, innerWidth, innerHeight]")))
                : new Box(0, 0, size.width, size.height);
    }
}
