package dev.rehearse.engine.step;

import dev.rehearse.browser.Finder;
import dev.rehearse.browser.FoundElement;
import dev.rehearse.browser.Session;
import dev.rehearse.data.Value;
import dev.rehearse.engine.Run;
import dev.rehearse.engine.TestEnvironment;
import dev.rehearse.guide.site.Sites;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Catalogue;
import dev.rehearse.plan.Fields;
import dev.rehearse.plan.Flow;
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
import dev.rehearse.result.RunEvent;
import dev.rehearse.result.Stale;
import dev.rehearse.result.Status;
import dev.rehearse.steps.Sessions;
import dev.rehearse.steps.StepContext;
import dev.rehearse.steps.StepFailure;
import dev.rehearse.steps.TestResource;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.system.Deadline;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the action of one step has to work with. What the action says goes to the step's report. */
final class ActionContext implements StepContext {
    private final TestRun test;
    private final Run run;
    private final TestEnvironment environment;
    private Step step;
    private final StepReport report;
    private final InnerSteps inner;
    private final ActionJudge actions;
    private final boolean isPart;
    /** For a target that a refresh has already waited for. */
    private static final int LAST_LOOK_MS = 700;

    private final StepTargets targets;
    private Fields fields;
    private Deadline deadline = new Deadline(0);

    ActionContext(TestRun test, Step step, StepReport report, InnerSteps inner, ActionJudge actions, boolean isPart) {
        this.actions = actions;
        this.test = test;
        this.step = step;
        this.report = report;
        this.inner = inner;
        this.isPart = isPart;
        run = test.run();
        environment = test.environment();
        fields = step.fields();
        targets = new StepTargets(test, this);
    }

    /** Takes the fields once their variables or prefixes have been replaced. */
    void setFields(Fields resolved) {
        fields = resolved;
    }

    StepTargets targets() {
        return targets;
    }

    /** Goes on as the step would be once a rename has been accepted. */
    void setStep(Step renamed) {
        step = renamed;
    }

    @Override
    public Finder finder() {
        return new Finder(session(), deadline, targets);
    }

    @Override
    public Optional<FoundElement> found(Target target) {
        return targets.elementOf(target);
    }

    @Override
    public void failAsStale(String message, Stale mend) {
        test.noteStale(step, report, message, mend);
    }

    @Override
    public boolean testIsStale() {
        return test.isStale();
    }

    @Override
    public Path testFile() {
        return test.file();
    }

    /** Gives the next phase a time limit of its own. */
    Deadline startClock(long millis) {
        deadline = new Deadline(millis);
        if (targets.takeWaitInVain()) {
            deadline.leave(LAST_LOOK_MS);
        }
        return deadline;
    }

    @Override
    public Step step() {
        return step;
    }

    @Override
    public Fields fields() {
        return fields;
    }

    @Override
    public Project project() {
        return environment.shared().project();
    }

    @Override
    public RunOptions options() {
        return run.options();
    }

    @Override
    public Deadline deadline() {
        return deadline;
    }

    @Override
    public Variables variables() {
        return environment.variables();
    }

    @Override
    public Secrets secrets() {
        return run.secrets();
    }

    @Override
    public Session session() {
        if (environment.currentIfOpen().isEmpty() && step.spec().is(ActionSpec.Trait.NO_BROWSER)) {
            deadline.allow(30_000);
        }
        report.noteBrowserUsed();
        return environment.current();
    }

    @Override
    public Sessions sessions() {
        return environment;
    }

    @Override
    public String url(String written) {
        return Urls.resolve(written, environment.shared().origin(), folder());
    }

    @Override
    public Path input(String written) {
        return run.files().input(Sites.fileOf(project(), step, written));
    }

    @Override
    public Path output(String written) throws IOException {
        return run.files().output(project(), step.location().file(), Sites.fileOf(project(), step, written), false);
    }

    @Override
    public Path privateOutput(String written) throws IOException {
        return run.files().output(project(), step.location().file(), Sites.fileOf(project(), step, written), true);
    }

    @Override
    public Path evidence(String fileName) throws IOException {
        return test.evidence(fileName);
    }

    @Override
    public void log(String line) {
        report.log(line);
    }

    @Override
    public void warn(String warning) {
        report.warn(warning);
    }

    @Override
    public void doubt(String warning) {
        report.doubt(warning);
    }

    @Override
    public void trouble(String message) {
        actions.add(message);
    }

    @Override
    public boolean expectsError() {
        return actions.expectsError();
    }

    @Override
    public void skip(String reason) {
        report.end(Status.SKIPPED, reason);
    }

    @Override
    public void artifact(String kind, Path file) {
        report.artifact(kind, file);
    }

    @Override
    public void picture(PictureChange change) {
        report.picture(change);
    }

    @Override
    public void result(String name, @Nullable Object value) {
        report.output(name, Value.of(value));
    }

    @Override
    public void progress(String what, double fraction) {
        deadline.allow(60_000);
        run.emit(new RunEvent.StepProgressed(step, what, fraction));
    }

    @Override
    public void keep(TestResource resource) {
        environment.resources().put(resource, step);
    }

    @Override
    public <T extends TestResource> List<T> resources(Class<T> kind) {
        return environment.resources().keySet().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    @Override
    public void release(TestResource resource) {
        environment.resources().remove(resource);
        environment.worker().watchdog().attempt(TestEnvironment.CLOSE_MS, resource::close);
    }

    @Override
    public <T extends AutoCloseable> T shared(Class<T> kind, Supplier<T> make) {
        return environment.shared().instanceOf(kind, make);
    }

    @Override
    public boolean testHasFailed() {
        return test.isBroken();
    }

    @Override
    public boolean isFirstRunOf(TestCase other) {
        return environment.noteRun(other);
    }

    @Override
    public void rename(String words) {
        report.rename(words);
    }

    @Override
    public void requirePermission(String code) {
        run.refusal(code).ifPresent(reason -> {
            throw new StepFailure("This step was not run: " + reason);
        });
    }

    @Override
    public Catalogue catalogue() {
        return Actions.CATALOGUE;
    }

    @Override
    public Suite read(Path file) {
        return run.read(project(), file);
    }

    @Override
    public void run(List<Step> steps) {
        inner.run(steps);
    }

    @Override
    public Value.Table perform(Step part) {
        return inner.runPart(part);
    }

    @Override
    public boolean needsOutputs() {
        return isPart || !step.flow().equals(Flow.NONE);
    }
}
