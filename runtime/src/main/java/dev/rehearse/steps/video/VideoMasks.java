package dev.rehearse.steps.video;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.data.Json;
import dev.rehearse.steps.screenshot.Concealment;
import dev.rehearse.steps.screenshot.PictureScripts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps secrets and blurred targets hidden for as long as a video runs, from the first paint of every new page. */
final class VideoMasks {
    private final PictureScripts scripts;
    private final Map<BrowserContext, Placed> placed = new HashMap<>();

    /** @param script what runs in each new document of a session; null while there is nothing to hide */
    private record Placed(Concealment concealment, @Nullable AutoCloseable script) {}

    VideoMasks(PictureScripts scripts) {
        this.scripts = scripts;
    }

    /** Costs nothing while the concealment stays the same. */
    void put(Page page, Concealment concealment) {
        BrowserContext context = page.context();
        Placed earlier = placed.get(context);
        if (earlier != null && earlier.concealment.equals(concealment)) {
            return;
        }
        if (earlier == null
                && concealment.secrets().isEmpty()
                && concealment.blurred().isEmpty()) {
            placed.put(context, new Placed(concealment, null));
            return;
        }
        Function<Boolean, String> request =
                outermost -> Json.write(concealment.request(outermost).with("owner", "film"));
        placed.put(
                context,
                new Placed(
                        concealment,
                        context.addInitScript(PictureScripts.script(
                                "conceal", "window === top ? " + request.apply(true) + " : " + request.apply(false)))));
        if (earlier != null) {
            withdraw(earlier);
        }
        for (Frame frame : frames(context)) {
            scripts.tell(
                    frame,
                    "conceal",
                    concealment.in(frame).with("owner", "film").entries());
        }
    }

    private static List<Frame> frames(BrowserContext context) {
        return context.pages().stream()
                .flatMap(tab -> PictureScripts.framesOf(tab).stream())
                .toList();
    }

    private static void withdraw(Placed earlier) {
        try {
            if (earlier.script != null) {
                earlier.script.close();
            }
        } catch (Exception e) {
            throw new PlaywrightException(String.valueOf(e.getMessage()), e);
        }
    }

    /** Takes all that a video added out of the pages, which the studio goes on using. */
    void takeDown() {
        placed.forEach((context, earlier) -> {
            if (!context.pages().isEmpty()) {
                withdraw(earlier);
                frames(context).forEach(frame -> scripts.tell(frame, "takeBack", Map.of("owner", "film")));
            }
        });
        placed.clear();
    }
}
