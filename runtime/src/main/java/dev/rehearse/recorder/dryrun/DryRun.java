package dev.rehearse.recorder.dryrun;

import dev.rehearse.browser.Session;
import dev.rehearse.data.Value;
import dev.rehearse.engine.RunControl;
import dev.rehearse.engine.live.LiveSession;
import dev.rehearse.engine.live.LiveState;
import dev.rehearse.project.Project;
import dev.rehearse.project.RunOptions;
import dev.rehearse.project.Secrets;
import dev.rehearse.project.Variables;
import dev.rehearse.recorder.capture.AppRequests;
import dev.rehearse.recorder.writing.TracedEntry;
import dev.rehearse.system.Deadline;
import dev.rehearse.system.Threads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Replays a recording in a headless browser of its own, which gets its answers from the recorded traffic. Closing it
 * deletes that traffic, whether it has run or not.
 */
public final class DryRun implements AutoCloseable {
    /** Every answer is there at once, so an element that takes longer is not coming. */
    private static final int TIMEOUT_MS = 3000;

    private static final int ENDING_MS = 1500;

    /**
     * What was recorded.
     *
     * @param variables as the recording's browser had them, the passwords that were entered among them
     * @param ending null if the page could no longer be asked
     */
    public record Recorded(
            Project project,
            Path guide,
            @Nullable String origin,
            Map<String, String> variables,
            Secrets secrets,
            List<TracedEntry> entries,
            @Nullable PageEnding ending) {}

    private final Recorded recorded;
    private final @Nullable TrafficRecording traffic;

    /** @param traffic null if the recording went on in a page that was open already */
    public DryRun(Recorded recorded, @Nullable TrafficRecording traffic) {
        this.recorded = recorded;
        this.traffic = traffic;
    }

    /** Whether the recording began in a fresh browser, so that its traffic is whole. */
    public boolean hasTraffic() {
        return traffic != null;
    }

    /**
     * Takes a few seconds, and puts real pictures in the place of the drafts of the entries that it proves.
     *
     * @param control stops it, upon which the remaining entries are not provable
     * @param progress told of the number of each entry, from 1, when that begins
     */
    public Proof run(RunControl control, IntConsumer progress) {
        if (traffic == null) {
            return Proof.none(
                    recorded.entries(),
                    "The recording went on in a page that was open already. Run the guide to try it.");
        }
        List<Exchange> exchanges = traffic.exchanges().orElse(null);
        if (exchanges == null) {
            return Proof.none(
                    recorded.entries(), "The browser ended before its traffic could be kept. Run the guide to try it.");
        }
        try (LiveSession live = new LiveSession(
                isolated(traffic), RunOptions.DEFAULT.withOut(traffic.folder().resolve("run")))) {
            return replay(live, traffic, exchanges, control, progress);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The project without all that would reach the app: its server, its hooks, and a browser that is someone's own. */
    private Project isolated(TrafficRecording kept) {
        Project project = recorded.project();
        Value.Table settings = project.settings().values();
        Value.Table browser = settings.table("browser")
                .only(key -> !key.matches("connect|useProfile|proxy|clientCertificates"))
                .with("state", Files.exists(kept.storageFile()) ? kept.storageFile() : null);
        Value.Table own = settings.only(key -> !key.matches("server|before|after|strict|retries|variants"))
                .with("browser", browser)
                .with("origin", recorded.origin() == null ? null : Variables.escape(recorded.origin()))
                .with("timeout", TIMEOUT_MS)
                .with("allowWrite", List.of(kept.folder()));
        return new Project(project.root(), project.file(), own, Map.of(), recorded.variables());
    }

    private Proof replay(
            LiveSession live, TrafficRecording kept, List<Exchange> exchanges, RunControl control, IntConsumer progress)
            throws IOException {

        RunComparison comparison = new RunComparison(entered());
        Answers answers = new Answers(exchanges, comparison);
        List<String> pages = Stream.concat(
                        Stream.ofNullable(recorded.origin()),
                        exchanges.stream().limit(1).map(Exchange::url))
                .toList();
        Threads.join(live.submit(browser -> {
            recorded.secrets().values().forEach(browser.secrets()::add);
            TrafficPlayer.takeOver(
                    browser.openSession(recorded.guide(), control).context(),
                    answers,
                    new AppRequests(recorded.project(), () -> pages));
            return true;
        }));
        EntryReplay replay = new EntryReplay(live, recorded, kept.folder().resolve("pictures"), control, index -> {
            answers.reach(recorded.entries().get(index).serial());
            progress.accept(index + 1);
        });
        replay.run();
        Optional<String> ending = replay.isComplete()
                ? Threads.join(live.submit(browser -> differenceAtTheEnd(browser, comparison)))
                : Optional.empty();
        // The browser's thread goes on answering requests, so only it may look at them.
        Proof proof =
                Threads.join(live.submit(browser -> new Judgement(recorded, kept, answers, replay).proof(ending)));
        replay.keepPictures((int) proof.findings().stream()
                .takeWhile(finding -> finding.mark() == Proof.Mark.PROVED)
                .count());
        return proof;
    }

    private String entered() {
        return recorded.entries().stream()
                .flatMap(traced -> traced.entry().steps().stream())
                .map(step -> step.fields().values().asText())
                .collect(Collectors.joining(
                        " ", "", " " + String.join(" ", recorded.secrets().values())));
    }

    private Optional<String> differenceAtTheEnd(LiveState browser, RunComparison comparison) {
        PageEnding wanted = recorded.ending();
        Session session = browser.session().orElse(null);
        if (wanted == null || session == null || session.activePage().isEmpty()) {
            return Optional.empty();
        }
        List<String> difference = new ArrayList<>();
        BooleanSupplier isAlike = () -> browser.attempt(() -> {
                    PageEnding reached = PageEnding.of(session.page());
                    difference.clear();
                    wanted.differenceFrom(reached, comparison, browser.secrets()::hide)
                            .ifPresent(difference::add);
                })
                && difference.isEmpty();
        if (!isAlike.getAsBoolean()) {
            // The writer has most likely taken the pointer away, to end the recording.
            browser.attempt(() -> session.page().mouse().move(0, 0));
            session.await(new Deadline(ENDING_MS), isAlike);
        }
        return difference.stream().findFirst();
    }

    @Override
    public void close() {
        if (traffic != null) {
            traffic.close();
        }
    }
}
