package dev.rehearse.recorder.dryrun;

import dev.rehearse.project.Secrets;
import dev.rehearse.recorder.writing.RecordedEntry;
import dev.rehearse.recorder.writing.TracedEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Marks each entry of a replay that has ended. */
final class Judgement {
    private final List<TracedEntry> entries;
    private final Secrets secrets;
    private final TrafficRecording traffic;
    private final Answers answers;
    private final EntryReplay replay;

    Judgement(DryRun.Recorded recorded, TrafficRecording traffic, Answers answers, EntryReplay replay) {
        entries = recorded.entries();
        secrets = recorded.secrets();
        this.traffic = traffic;
        this.answers = answers;
        this.replay = replay;
    }

    /** @param ending how the pages differ at the end, which is charged to the last entry if no other explains it */
    Proof proof(Optional<String> ending) {
        List<Proof.Finding> findings = new ArrayList<>(
                IntStream.range(0, entries.size()).mapToObj(this::findingAt).toList());
        if (ending.isPresent() && findings.stream().allMatch(finding -> finding.mark() == Proof.Mark.PROVED)) {
            int last = entries.size() - 1;
            findings.set(last, doubtful(last, ending.get() + " This step or an earlier one did something else."));
        }
        return new Proof(findings);
    }

    private Proof.Finding findingAt(int index) {
        TracedEntry traced = entries.get(index);
        if (index > replay.reached()
                || (index == replay.reached() && replay.failure().isEmpty())) {
            return new Proof.Finding(traced.entry(), Proof.Mark.NOT_PROVABLE, "The dry run did not get this far.");
        }
        Optional<String> difference = traced.entry().isResult()
                ? Optional.empty()
                : answers.differenceAt(serial -> belongsTo(index, serial), secrets::hide);
        if (index == replay.reached()) {
            return doubtful(index, replay.failure());
        }
        if (difference.isPresent()) {
            return doubtful(index, difference.get());
        }
        if (!traced.entry().isResult() && index > 0 && traffic.wasSentOverSocket(traced.serial())) {
            return new Proof.Finding(
                    traced.entry(),
                    Proof.Mark.NOT_PROVABLE,
                    "The app sends this over a WebSocket, which a dry run cannot answer.");
        }
        RecordedEntry ran = replay.entry(index);
        return new Proof.Finding(
                ran,
                Proof.Mark.PROVED,
                ran.equals(traced.entry()) ? "" : "Its first target did not work, so it has the next best.");
    }

    /** What an entry that was undone had led to is still in the app, and goes to the one before. */
    private boolean belongsTo(int index, int serial) {
        int own = entries.get(index).serial();
        return serial >= own && entries.stream().noneMatch(other -> other.serial() > own && other.serial() <= serial);
    }

    /** A difference proves nothing if the page lacked something that it had in the recording. */
    private Proof.Finding doubtful(int index, String difference) {
        int serial = entries.get(index).serial();
        Optional<String> gap = traffic.hadHeardOverSocket(serial)
                ? Optional.of("The app listens to a WebSocket, which a dry run cannot answer.")
                : answers.gapUpTo(serial);
        return new Proof.Finding(
                entries.get(index).entry(),
                gap.isPresent() ? Proof.Mark.NOT_PROVABLE : Proof.Mark.DIFFERENT,
                secrets.hide(gap.map(why -> why + " ").orElse("") + difference));
    }
}
