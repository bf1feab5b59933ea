package dev.rehearse.steps.screenshot;

import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.options.ScreenshotAnimations;
import com.microsoft.playwright.options.ScreenshotType;
import dev.rehearse.browser.BrowserErrors;
import dev.rehearse.browser.Query;
import dev.rehearse.browser.Traffic;
import dev.rehearse.data.Value;
import dev.rehearse.image.Box;
import dev.rehearse.image.ImageEncoding;
import dev.rehearse.image.Picture;
import dev.rehearse.image.PictureNotes;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Target;
import dev.rehearse.steps.Pointer;
import dev.rehearse.steps.RealPointer;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.system.Deadline;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Prepares the page and captures a subject, as often as asked. Closing it leaves the page as it was. */
final class PageCapture implements AutoCloseable {
    /** The time that one capture may take, beyond the step's own. A very long page needs seconds. */
    private static final int CAPTURE_MS = 30_000;

    private static final int ANNOTATION_MARGIN = 8;
    private static final int MOST_SCREENS = 200;
    private static final int JPEG_QUALITY = 90;

    private final StepContext step;
    private final Subject subject;
    private final Page page;
    private final Concealment concealment;
    private final PictureScripts scripts = new PictureScripts();
    private final Set<Frame> changed = new LinkedHashSet<>();
    private final List<String> loading = new ArrayList<>();
    private Value.Table state = Value.Table.EMPTY;
    private Box area = new Box(0, 0, 1, 1);
    private List<Annotation.Mark> marks = List.of();
    private long settledNanos;
    private boolean whole;
    private boolean toured;

    PageCapture(StepContext step, Subject subject) {
        this.step = step;
        this.subject = subject;
        page = step.page();
        RealPointer.putBack(step);
        whole = subject.fullPage();
        concealment =
                new Concealment(step.secrets().values(), subject.masked(), Annotation.blurredBy(subject.annotations()));
    }

    /** Empty while the page is not ready; {@link #obstacle} then says why. */
    Optional<byte[]> capture() {
        loading.clear();
        try {
            if (!frame()) {
                return Optional.empty();
            }
            RealPointer.keepOffNewPage(step);
            return Optional.of(shoot());
        } catch (PlaywrightException e) {
            if (!PictureScripts.isReplaced(e)) {
                throw e;
            }
            loading.add("the page");
            return Optional.empty();
        }
    }

    /**
     * The viewport with nothing prepared and no script sent, which is all that a page at rest needs to match its
     * baseline. It may show secrets, and so must never be kept. Empty if anything was loading meanwhile.
     */
    Optional<byte[]> glance() {
        Traffic traffic = step.session().traffic();
        if (!traffic.isIdleFor(0)
                || step.resources(TestResource.class).stream().anyMatch(TestResource::drawsOverPage)) {
            return Optional.empty();
        }
        long start = System.nanoTime();
        try {
            byte[] picture = page.screenshot(options(subject.jpeg()).setTimeout(step.timeout()));
            return traffic.isIdleFor(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start))
                    ? Optional.of(picture)
                    : Optional.empty();
        } catch (PlaywrightException e) {
            if (BrowserErrors.isFatal(e)) {
                throw e;
            }
            // A prepared capture will say what is wrong.
            return Optional.empty();
        }
    }

    /** When the page began to be prepared for the last capture, after any scrolling. */
    long settledNanos() {
        return settledNanos;
    }

    /** What the last capture waited for. */
    String obstacle() {
        return loading.isEmpty() ? "the page" : loading.get(0);
    }

    /** The system that renders the page, which for a remote browser is not this one. */
    String platform() {
        String system = state.text("system").orElse("");
        return system.startsWith("Mac") ? "mac" : system.startsWith("Win") ? "windows" : "linux";
    }

    /** Picture pixels to one CSS pixel. */
    double scale() {
        return Double.parseDouble(state.text("scale").orElse("1")) * shrink();
    }

    /** How far a phone zooms out of a page that was not made for it. */
    private double shrink() {
        return whole ? 1 : Double.parseDouble(state.text("shrink").orElse("1"));
    }

    /** What the last capture shows. */
    PictureNotes notes() {
        return new TextReader(scripts, area).read(page, marks, platform(), scale());
    }

    private boolean frame() {
        List<Target> targets = subject.crop().targets();
        if (!targets.isEmpty() && !whole) {
            Locator first = Query.locator(page, targets.get(0), Query.Purpose.POINT);
            if (scripts.call(
                            first,
                            "bringIntoView",
                            Map.of("margin", subject.crop().widestPadding()))
                    .text("answer")
                    .filter("true"::equals)
                    .isPresent()) {
                changed.addAll(PictureScripts.framesOf(page));
            }
        }
        if (whole) {
            tour();
        }
        settledNanos = System.nanoTime();
        if (!settle()) {
            return false;
        }
        Optional<Box> cropped = cropped();
        if (cropped.isEmpty()) {
            loading.add("the element to crop to");
            return false;
        }
        area = cropped.get();
        // Playwright cannot clip the viewport of a page that is zoomed out.
        if (!whole
                && (!box("viewport").holds(area)
                        || (shrink() != 1 && !subject.crop().parts().isEmpty()))) {
            whole = true;
            return frame();
        }
        annotate();
        return true;
    }

    /** Passes once over the whole page, so that what loads on scrolling does, and ends at its top. */
    private void tour() {
        changed.add(page.mainFrame());
        if (!toured) {
            settle();
            int screen = Math.max(1, box("viewport").height());
            int height = box("page").height();
            int last = subject.fullPage() ? MOST_SCREENS * screen : height;
            Picture.checkSize("The page", box("page").width(), subject.fullPage() ? height : 1);
            // An endless page would grow for ever, so the tour goes no farther than a few screens past its first end.
            last = Math.min(last, height + 5 * screen);
            for (int top = screen; top < Math.min(height, last); top += screen) {
                step.deadline().allow(2000);
                height = scrollTo(top);
            }
            toured = true;
            step.deadline().allow(3000);
            step.session()
                    .await(new Deadline(1500), () -> step.session().actions().isIdleFor(40));
            loading.clear();
        }
        scrollTo(0);
    }

    private int scrollTo(int top) {
        return Integer.parseInt(scripts.call(page.mainFrame(), "scrollPage", Map.of("top", top))
                .text("answer")
                .orElse("0"));
    }

    private boolean settle() {
        for (Frame frame : PictureScripts.framesOf(page)) {
            Value.Table answer = scripts.call(
                            frame,
                            "settlePage",
                            concealment.in(frame).with("whole", whole).entries())
                    .table("answer");
            Fields facts = new Fields(answer, List.of());
            loading.addAll(facts.texts("loading"));
            if (facts.flag("changed")) {
                changed.add(frame);
            }
            if (frame.parentFrame() == null) {
                state = answer;
                if (!facts.flag("parsed")) {
                    loading.add("the page");
                }
            }
        }
        return loading.isEmpty();
    }

    private Box box(String name) {
        return Box.of(state.get(name).orElseThrow());
    }

    /** In the viewport's coordinates; empty if a target has left the page. */
    private Optional<Box> cropped() {
        Box all = null;
        for (Crop.Part part : subject.crop().parts()) {
            List<Box> boxes = part.target() == null
                    ? List.of(Objects.requireNonNull(part.rectangle())
                            .moved(box("page").x(), box("page").y()))
                    : scripts.measure(Query.locator(page, part.target(), Query.Purpose.POINT));
            if (boxes.isEmpty()) {
                return Optional.empty();
            }
            Box padded = part.padded(boxes.get(0));
            all = all == null ? padded : all.union(padded);
        }
        Box shown = all == null ? box(whole ? "page" : "viewport") : all.overlap(box("page"));
        if (shown.isEmpty()) {
            throw new StepFailure("The part to crop to lies outside the page, which is "
                    + box("page").width() + "×" + box("page").height() + " pixels. Correct “crop”.");
        }
        return Optional.of(shown);
    }

    /** A cropped picture grows to hold its annotations. */
    private void annotate() {
        marks = Annotation.marks(subject.annotations(), step, scripts);
        if (subject.pointer()) {
            marks.add(new Annotation.Mark("pointer", pointer(), "", "", ""));
        }
        if (!marks.isEmpty()) {
            changed.add(page.mainFrame());
            Box room = box(whole ? "page" : "viewport");
            Box plain = area;
            marks.removeIf(mark -> !mark.belongsIn(plain));
            for (Box drawn : Annotation.draw(scripts, page, "shot", marks, room, plain)) {
                area = area.union(drawn.grown(ANNOTATION_MARGIN)).overlap(room);
            }
        }
    }

    private Box pointer() {
        for (Pointer.Rest rest : step.resources(Pointer.Rest.class)) {
            List<Box> boxes = scripts.measure(rest.element().locator("css=:scope:hover"));
            if (!boxes.isEmpty()) {
                return Box.around(
                        boxes.get(0).x() + rest.offset().x, boxes.get(0).y() + rest.offset().y, 0, 0);
            }
        }
        return scripts.call(page.mainFrame(), "hoveredPoint", Map.of())
                .get("answer")
                .map(Box::of)
                .orElseThrow(() -> new StepFailure(
                        "The pointer is not on the page. Put a “hover” step before this one, or remove “pointer”."));
    }

    private byte[] shoot() {
        Box pixels = area.scaled(scale());
        Picture.checkSize("The screenshot", pixels.width(), pixels.height());
        step.deadline().allow(CAPTURE_MS);
        Page.ScreenshotOptions options = options(subject.jpeg());
        if (subject.crop().parts().isEmpty()) {
            return page.screenshot(options);
        }
        if (whole) {
            return page.screenshot(options.setClip(area.x() - box("page").x(), area.y(), area.width(), area.height()));
        }
        // A visible browser shrinks its view to a clip, and so forgets what the pointer is over.
        BufferedImage part = Picture.decode(page.screenshot(options(false)), "The screenshot")
                .part(pixels);
        return subject.jpeg() ? ImageEncoding.jpeg(part, JPEG_QUALITY) : ImageEncoding.png(part);
    }

    private Page.ScreenshotOptions options(boolean jpeg) {
        Page.ScreenshotOptions options = new Page.ScreenshotOptions()
                .setAnimations(ScreenshotAnimations.DISABLED)
                .setFullPage(whole)
                .setTimeout(CAPTURE_MS);
        return jpeg ? options.setType(ScreenshotType.JPEG).setQuality(JPEG_QUALITY) : options;
    }

    @Override
    public void close() {
        changed.forEach(frame -> scripts.tell(frame, "takeBack", Map.of("owner", "shot")));
    }
}
