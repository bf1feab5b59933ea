package dev.rehearse.steps;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.LoadState;
import dev.rehearse.browser.Finder;
import dev.rehearse.browser.FoundElement;
import dev.rehearse.browser.Query;
import dev.rehearse.browser.Session;
import dev.rehearse.data.Value;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Step;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.Target;
import dev.rehearse.plan.TestCase;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Urls;
import dev.rehearse.project.Variables;
import dev.rehearse.result.PictureChange;
import dev.rehearse.result.Stale;
import dev.rehearse.system.Deadline;
import dev.rehearse.text.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an action has to work with while one step runs. It belongs to the thread that runs the step. */
public interface StepContext {
    /** The step as written, with its variables. */
    Step step();

    /** Its fields with variables replaced, except in those of type {@code CODE}. */
    Fields fields();

    Project project();

    RunOptions options();

    /** A step that overruns this by two seconds is taken for stuck and interrupted; long work must extend it. */
    Deadline deadline();

    Variables variables();

    Secrets secrets();

    Sessions sessions();

    default Session session() {
        return sessions().current();
    }

    default Page page() {
        return session().page();
    }

    /** Like {@link #page}, but fails the step if none is open, since a blank one is never what a writer meant. */
    default Page requirePage() {
        if (sessions().currentIfOpen().isEmpty() || session().activePage().isEmpty()) {
            throw new StepFailure(
                    sessions().currentIfOpen().filter(Session::isAbandoned).isPresent()
                            ? "The browser was closed, or it crashed, or its last tab was closed. Open a page with a “goTo” step."
                            : "No page is open. Put a “goTo” step before this one.");
        }
        return page();
    }

    /** Like {@link #requirePage}, once all of its HTML has arrived. */
    default Page parsedPage() {
        Page page = requirePage();
        page.waitForLoadState(LoadState.DOMCONTENTLOADED, new Page.WaitForLoadStateOptions().setTimeout(timeout()));
        return page;
    }

    /** The time left, as Playwright's options take it. */
    default double timeout() {
        return (double) deadline().remainingMs();
    }

    Finder finder();

    /** Waits for the one element that a target means. */
    default Locator locate(Target target, Query.Purpose purpose) {
        return finder().one(target, purpose);
    }

    /** Like {@link #locate}, and tells whatever is watching, such as a video, where the pointer goes. */
    default Locator reach(Target target, Query.Purpose purpose) {
        Locator element = locate(target, purpose);
        session().dismisser().dismissIfInTheWayOf(element);
        resources(TestResource.class).forEach(resource -> resource.beforePointer(this, element));
        return element;
    }

    /** A whole address, resolved against the origin. */
    String url(String written);

    /** The whole address of a step with {@code url} and perhaps its own {@code origin}. */
    default String url(Map<String, String> parameters) {
        String written = fields().text("url");
        return Urls.withParameters(
                fields().optionalText("origin")
                        .map(origin -> Urls.resolve(written, origin, folder()))
                        .orElseGet(() -> url(written)),
                parameters);
    }

    /** The folder of the file that the step is in. */
    default Path folder() {
        return FileNames.folderOf(step().location().file());
    }

    /** Where to read a file that the step names, which need not exist. It may be one that a frozen run diverted. */
    Path input(String written);

    /** Like {@link #input}, but fails the step if there is no such file. */
    default Path existingInput(String written) {
        Path file = input(written);
        if (!Files.isRegularFile(file)) {
            throw new StepFailure("There is no file " + project().show(file)
                    + ". Paths are relative to the file that the step is in.");
        }
        return file;
    }

    /**
     * Where to write a file that the step names, with its folder created. A frozen run diverts it into the output
     * folder. A path outside the project fails the step, and so do its own guide, the project file and git's files.
     */
    Path output(String written) throws IOException;

    /** Like {@link #output}, for a file that holds a login: git ignores it, and a frozen run removes it at its end. */
    Path privateOutput(String written) throws IOException;

    /** An unused path in this test's part of the output folder, named as closely to this as it can be. */
    Path evidence(String fileName) throws IOException;

    void log(String line);

    /** Makes the step a warning, unless it fails. */
    void warn(String message);

    /** Warns that the app or the sentence is not as the guide says. Under {@code strict} the step then ends as failed. */
    void doubt(String message);

    /**
     * Fails the step because the guide is behind the app, and lets the test go on. Where routes or another tool's rules
     * say what follows a failure, it throws a {@link StepFailure} instead.
     */
    void failAsStale(String message, Stale mend);

    /**
     * Says that the app did not take the action, which goes on all the same. That fails the step, unless the guide
     * expects an error. It only warns if a check follows and holds, or if the test is another tool's.
     */
    void trouble(String message);

    /** Whether the guide says that the app is meant to refuse the step. */
    boolean expectsError();

    /** Makes the step count as skipped, unless it fails. */
    void skip(String reason);

    /** Lists a file in the output folder with the step's result. */
    void artifact(String kind, Path file);

    void picture(PictureChange change);

    /** Gives a value that conditions and captures may read, such as a command's exit code. */
    void result(String name, @Nullable Object value);

    /** Reports on long work, and gives it another minute. */
    void progress(String what, double fraction);

    /** Keeps something until the test ends. */
    void keep(TestResource resource);

    /** Those of a kind that are being kept, oldest first. */
    <T extends TestResource> List<T> resources(Class<T> kind);

    /** Closes a resource and forgets it. */
    void release(TestResource resource);

    /** The one thing of its kind that all tests of the run share, made on first use and closed at the run's end. */
    <T extends AutoCloseable> T shared(Class<T> kind, Supplier<T> make);

    /** Runs other steps here, each with its own result, and fails this step if one of them fails. */
    void run(List<Step> steps);

    /** Does another action as a part of this step, and gives its outputs. Its failure is this step's. */
    Value.Table perform(Step part);

    /** Whether anything may read its outputs, so that costly ones are worth giving. */
    boolean needsOutputs();

    /** Whether an earlier step failed for more than being stale, and the test went on. */
    boolean testHasFailed();

    /** Whether an earlier step of the test was stale. */
    boolean testIsStale();

    /** The file of the test that is running, which a {@code run} step may have led out of. */
    Path testFile();

    /** What one of the step's targets matched, once the step has looked for it. Steps of other tools are not told. */
    Optional<FoundElement> found(Target target);

    /** Notes that a test has run in this browser, and tells whether that is its first time. */
    boolean isFirstRunOf(TestCase test);

    /** Has reports show these words in place of the step's sentence. */
    void rename(String sentence);

    /** Fails the step unless it may run this code on the machine. */
    void requirePermission(String code);

    Catalogue catalogue();

    /** Reads the tests of another file. */
    Suite read(Path file);
}
