package dev.rehearse.cli;

import com.microsoft.playwright.PlaywrightException;
import dev.rehearse.browser.BrowserErrors;
import dev.rehearse.browser.BrowserFinder;
import dev.rehearse.browser.Chromium;
import dev.rehearse.browser.Session;
import dev.rehearse.data.Value;
import dev.rehearse.format.Documents;
import dev.rehearse.guide.Markup;
import dev.rehearse.guide.site.Site;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Plan;
import dev.rehearse.plan.Problem;
import dev.rehearse.project.BrowserSettings;
import dev.rehearse.project.Project;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Variables;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.text.Causes;
import dev.rehearse.text.InputException;
import dev.rehearse.text.Platform;
import dev.rehearse.text.SetupException;
import dev.rehearse.text.Words;
import dev.rehearse.video.Ffmpeg;
import dev.rehearse.video.VideoFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "doctor",
        description = "Says what this machine has for Rehearse, and what to do about the rest.")
final class DoctorCommand implements Callable<Integer> {
    private final Terminal terminal;
    private boolean blocked;

    @Option(names = "--install", description = "Installs Chromium if there is no browser that starts.")
    private boolean install;

    @Mixin
    private BrowserFlags flags = new BrowserFlags();

    DoctorCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        ok(
                "Rehearse",
                Cli.version() + ", on Java " + Runtime.version().feature() + " and " + System.getProperty("os.name")
                        + " (" + System.getProperty("os.arch") + ")");
        Project project = flags.applyTo(project(), terminal);
        Fields browser = project.browser().fields();
        if (install && !browser.has("path") && !browser.has("connect")) {
            BrowserInstaller.ensure(terminal);
            BrowserInstaller.replaceIfBroken(terminal, project.browser());
        }
        browser(project);
        studio();
        video();
        if (Platform.current() == Platform.LINUX && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))) {
            note(
                    "Locale",
                    "It is not UTF-8, so files with accents in their names cannot be opened. Set LC_ALL=C.UTF-8.");
        }
        terminal.say(blocked ? "Guides cannot run until what is marked FAIL is put right." : "Guides can run here.");
        return blocked ? Cli.CANNOT_RUN : 0;
    }

    private Project project() {
        try {
            Project project = terminal.project(List.of());
            if (project.file() == null) {
                note("Project", "There is no rehearse.yaml here or above. None is needed; “rehearse init” makes one.");
                return project;
            }
            project.hooks(Actions.CATALOGUE);
            Variables variables = Variables.of(project, new Secrets());
            Plan plan = new Documents(project, Actions.CATALOGUE).plan(List.of(project.root()));
            ok("Project", project.file() + ", with " + Words.count(plan.tests().size(), "test"));
            long errors = plan.problems().stream().filter(Problem::isError).count();
            if (errors > 0) {
                note("Guides", Words.count(errors, "problem") + " in their steps. “rehearse check” lists them.");
            }
            Sites sites = new Sites(project);
            plan.tests().stream()
                    .map(test -> test.location().file())
                    .filter(file -> Markup.of(file).equals(Optional.of(Markup.MARKDOWN)))
                    .map(sites::of)
                    .filter(Site::publishesComments)
                    .map(Site::title)
                    .distinct()
                    .forEach(
                            title -> note(
                                    "Site",
                                    title
                                            + " publishes the steps, with their values, in the source of its pages. To leave them out, see “Keeping steps out of the published pages” in the manual's sites.md."));
            List<String> unset = project.settings().texts("secrets").stream()
                    .filter(name -> variables.get(name).isEmpty())
                    .toList();
            if (!unset.isEmpty()) {
                note("Secrets", "No value for " + String.join(", ", unset) + ". Set it in .env or in the environment.");
            }
            return project;
        } catch (SetupException e) {
            fail("Project", Causes.of(e));
            return new Project(terminal.folder(), null, Value.Table.EMPTY, Map.of(), terminal.environment());
        }
    }

    /** Only starting it shows that the driver, the sandbox and the system's libraries all work. */
    private void browser(Project project) {
        BrowserSettings settings = project.browser().with("state", null).with("useProfile", null);
        try (Chromium browser = Chromium.start(settings, false);
                Session session = browser.open(settings)) {
            session.page().setContent("<span>Text</span>");
            boolean drawsText = session.page().locator("span").isVisible();
            String which = browser.program().map(Path::toString).orElse("The one to connect to");
            ok(
                    "Browser",
                    which + ", version "
                            + Objects.requireNonNull(session.context().browser())
                                    .version() + ", shows a page");
            if (!drawsText) {
                fail("Fonts", "The browser has none. Install some; on Debian: apt install fonts-liberation");
            }
        } catch (SetupException | InputException e) {
            fail("Browser", Causes.of(e));
        } catch (PlaywrightException e) {
            fail(
                    "Browser",
                    "It started, but cannot show a page: " + BrowserErrors.reason(e)
                            + " Check that fonts are installed, or name another with --browser PATH.");
        }
    }

    private void studio() {
        if (!Platform.hasDisplay()) {
            note("Display", "There is none. Guides run without one; the studio, “record” and --headed need one.");
        } else if (BrowserFinder.installed().isEmpty()) {
            note(
                    "Display",
                    "There is one, but no browser with a window to record in. Run “rehearse doctor --install”.");
        } else {
            ok("Display", "Recording opens " + BrowserFinder.installed().orElseThrow());
        }
    }

    private void video() {
        try {
            Ffmpeg.find(
                            VideoFormat.MP4,
                            Optional.ofNullable(terminal.environment().get(Ffmpeg.VARIABLE)))
                    .ifPresentOrElse(
                            program -> ok("Video", program.toString()),
                            () -> note(
                                    "Video",
                                    "There is no ffmpeg with H.264, so the built-in encoder is used. Install ffmpeg for smaller files."));
        } catch (InputException e) {
            fail("Video", e.reason());
        }
    }

    private void ok(String subject, String found) {
        line("OK", subject, found);
    }

    private void note(String subject, String advice) {
        line("NOTE", subject, advice);
    }

    private void fail(String subject, String advice) {
        blocked = true;
        line("FAIL", subject, advice);
    }

    private void line(String mark, String subject, String words) {
        terminal.say(String.format(Locale.ROOT, "%-4s  %-8s  %s", mark, subject, words));
    }
}
