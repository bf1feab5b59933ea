package dev.rehearse.studio.preview;

import dev.rehearse.guide.Reference;
import dev.rehearse.guide.html.HtmlOutline;
import dev.rehearse.guide.site.Includes;
import dev.rehearse.guide.site.Site;
import dev.rehearse.studio.document.FileKind;
import dev.rehearse.studio.document.Stamp;
import dev.rehearse.text.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.safety.Cleaner;
import org.jsoup.safety.Safelist;

/**
 * A block's HTML without anything that could run or call out, and with its pictures found.
 *
 * @param pictures the local files that it shows or includes, as they were then
 * @param remote whether it names pictures on other computers
 */
record SafeHtml(String html, Map<Path, Stamp> pictures, boolean remote) {
    private static final Cleaner CLEANER = new Cleaner(new Safelist()
            .addTags(
                    ("a abbr b blockquote br caption center cite code dd del details div dl dt em figcaption figure h1 h2 h3 h4 h5"
                                    + " h6 hr i img input ins kbd li mark ol p pre q s samp section small span strike strong sub summary sup"
                                    + " table tbody td tfoot th thead tr tt u ul var")
                            .split(" "))
            .addAttributes(":all", "align", "class", "data-line", "dir", "id", "lang", "title")
            .addAttributes("a", "href")
            .addAttributes("details", "open")
            .addAttributes("img", "alt", "height", "src", "width")
            .addAttributes("input", "checked")
            .addAttributes("ol", "start")
            .addAttributes("td", "colspan", "rowspan")
            .addAttributes("th", "colspan", "rowspan")
            .addEnforcedAttribute("input", "type", "checkbox")
            .addEnforcedAttribute("input", "disabled", "disabled"));

    /** @param expected pictures that steps of the document will make */
    record Setting(Path document, Path root, boolean allowRemote, Set<Path> expected) {}

    static SafeHtml of(String unsafe, Setting setting, Site site) {
        org.jsoup.nodes.Document parsed = Jsoup.parseBodyFragment(unsafe);
        Map<Path, Stamp> pictures = new HashMap<>();
        Includes.expand(parsed, site, setting.document()).forEach(file -> pictures.put(file, Stamp.of(file)));
        for (Element video : parsed.select("video")) {
            String source = video.hasAttr("src")
                    ? video.attr("src")
                    : video.select("source").attr("src");
            video.replaceWith(new Element("img").attr("src", source));
        }
        parsed.select("input:not([type=checkbox])").remove();
        org.jsoup.nodes.Document clean = CLEANER.clean(parsed);
        clean.outputSettings().prettyPrint(false);
        clean.select("li:has(> input), li:has(> p > input)").addClass("task");
        clean.select("a[href~=(?i)^\\s*javascript:]").removeAttr("href");
        boolean remote = false;
        for (Element image : clean.select("img")) {
            String source = image.attr("src");
            Address address = Address.of(source, setting.document(), setting.root());
            if (address instanceof Address.Local local) {
                Path file = Files.exists(local.file())
                        ? local.file()
                        : site.file(inSite(source, setting)).orElse(local.file());
                showLocal(image, file, pictures.computeIfAbsent(file, Stamp::of), setting);
            } else if (address instanceof Address.Web web && web.uri().getHost() != null) {
                remote = true;
                if (setting.allowRemote()) {
                    image.attr("src", web.uri().toASCIIString());
                } else {
                    standIn(image, "Not loaded from " + web.uri().getHost());
                }
            } else if (!source.regionMatches(true, 0, "data:image/", 0, "data:image/".length())) {
                standIn(image, "This address cannot be shown");
            }
        }
        return new SafeHtml(clean.body().html(), pictures, remote);
    }

    private static Reference inSite(String source, Setting setting) {
        Reference written = HtmlOutline.reference(Location.of(setting.document(), 0), source, true);
        return new Reference(written.location(), written.destination(), Reference.Role.COMPONENT_PICTURE);
    }

    boolean isCurrent() {
        return pictures.entrySet().stream()
                .allMatch(picture -> Stamp.of(picture.getKey()).equals(picture.getValue()));
    }

    private static void showLocal(Element image, Path file, Stamp stamp, Setting setting) {
        if (!Files.isRegularFile(file)) {
            standIn(
                    image,
                    setting.expected().contains(file)
                            ? "Run the guide to make this"
                            : image.attr("src") + " was not found");
        } else if (FileKind.of(file) == FileKind.VIDEO) {
            String name = image.attr("alt").isBlank() ? String.valueOf(file.getFileName()) : image.attr("alt");
            image.replaceWith(new Element("a")
                    .addClass("video")
                    .attr("href", image.attr("src"))
                    .text("Play " + name));
        } else {
            // The web view keeps showing what it has loaded from an address, so each version gets its own.
            image.attr("src", file.toUri().toASCIIString() + "?v=" + Integer.toHexString(stamp.hashCode()));
        }
    }

    private static void standIn(Element image, String why) {
        Element box = new Element("span").addClass("absent").attr("data-line", image.attr("data-line"));
        box.appendElement("b").text(image.attr("alt").isBlank() ? "Picture" : image.attr("alt"));
        image.replaceWith(box.appendText(why));
    }
}
