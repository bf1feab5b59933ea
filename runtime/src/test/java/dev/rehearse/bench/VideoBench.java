package dev.rehearse.bench;

import dev.rehearse.testing.Site;
import dev.rehearse.testing.Videos;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.FileNames;
import dev.rehearse.video.Ffmpeg;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Measures whether each encoder keeps time, and how true each MP4 of a text page is to a screenshot of it. */
public final class VideoBench {
    private static final String TEXT = "<body style='font: 14px/1.5 sans-serif; columns: 3'>"
            + "<h3>Order 1046</h3><p>Express orders that are placed before noon <a href=#>leave on the same day</a>.</p>"
                    .repeat(24);

    private VideoBench() {}

    public static void main(String[] arguments) throws IOException {
        Workshop shop = new Workshop();
        shop.beforeEach(null);
        try {
            for (String ffmpeg : List.of("", "none")) {
                shop.environment().put(Ffmpeg.VARIABLE, ffmpeg);
                String encoder = ffmpeg.isEmpty() ? "ffmpeg" : "built in";
                for (String file : List.of("a.mp4", "a.gif")) {
                    System.out.printf(
                            Locale.ROOT,
                            "%-8s %s  10 s last %.2f s on a still page, %.2f s on a busy one (within 0.2)%n",
                            encoder,
                            FileNames.extension(Path.of(file)),
                            length(shop, file, false),
                            length(shop, file, true));
                }
                shop.page(TEXT);
                shop.passes("screenshot: text.png", "record: {path: text.mp4, pointer: false}", "wait: 1000");
                System.out.printf(
                        Locale.ROOT,
                        "%-8s mp4  SSIM %.4f (at least 0.98)%n",
                        encoder,
                        Videos.leastSimilarity(shop.path("text.mp4"), shop.path("text.png")));
                play(shop, Files.readAllBytes(shop.path("text.mp4")));
            }
        } finally {
            shop.afterEach(null);
        }
        System.exit(0);
    }

    private static double length(Workshop shop, String file, boolean busy) {
        shop.page("<h1 id=clock>0</h1>"
                + (busy
                        ? "<script>(function tick() { clock.textContent = performance.now() | 0; requestAnimationFrame(tick) })()</script>"
                        : ""));
        shop.passes("record: " + file, "wait: 10000", "stopRecord: true");
        return Videos.seconds(shop.path(file));
    }

    private static void play(Workshop shop, byte[] video) {
        shop.site().on("/text.mp4", exchange -> Site.send(exchange, 200, "video/mp4", video));
        shop.page("<video id=player src=text.mp4 muted autoplay></video>");
        shop.passes("wait: {function: 'player.ended && player.videoWidth === 1280', timeout: 20000}");
        System.out.println("              and it plays to its end in Chromium");
    }
}
