package dev.rehearse.refresh;

import dev.rehearse.browser.Identity;
import dev.rehearse.plan.ActionSpec;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Project;
import dev.rehearse.result.Proposal;
import dev.rehearse.result.Status;
import dev.rehearse.result.StepResult;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What runs have shown about the steps that name one control by its old words: which mean it, and which mean another. */
final class RenameEvidence implements Repair.Evidence {
    private final Map<TargetUse, Repair.Proof> proofs = new HashMap<>();

    /** The documents in which a step uses another control with the same words. */
    private final Set<Path> withNamesakes = new HashSet<>();

    RenameEvidence(Project project, List<Rename> forms, List<Suite> suites, List<StepResult> results) {
        Map<Path, List<StepResult>> byFile = results.stream()
                .filter(result -> result.status() != Status.SKIPPED)
                .collect(Collectors.groupingBy(result -> result.location().file()));
        Map<Path, ElementFile> elements = new HashMap<>();
        Map<TargetUse, Identity> identities = new HashMap<>();
        Set<TargetUse> acting = new HashSet<>();
        for (Suite suite : suites) {
            TargetUse.Index uses = new TargetUse.Index(suite);
            ElementFile noted =
                    elements.computeIfAbsent(project.nearest(suite.file()).root(), ElementFile::read);
            suite.allSteps()
                    .forEach(step -> TargetUse.targetsOf(step)
                            .filter(target -> forms.stream()
                                    .anyMatch(form -> form.names(target)
                                            || !form.in(target).equals(target)))
                            .forEach(target -> {
                                TargetUse use = uses.of(step, target);
                                proofs.put(
                                        use,
                                        proofOf(
                                                forms,
                                                target,
                                                byFile.getOrDefault(suite.file(), List.of()).stream()
                                                        .filter(result -> result.location()
                                                                                .line()
                                                                        == step.location()
                                                                                .line()
                                                                && result.action()
                                                                        .equals(step.action()))
                                                        .toList()));
                                noted.identity(use).ifPresent(identity -> identities.put(use, identity));
                                if (!step.is(ActionSpec.Trait.OBSERVES)) {
                                    acting.add(use);
                                }
                            }));
        }
        List<Identity> renamed = identities.keySet().stream()
                .filter(use -> about(use) == Repair.Proof.RENAMED)
                .map(identities::get)
                .toList();
        identities.forEach((use, identity) -> {
            if (about(use) == Repair.Proof.NONE
                    && !renamed.isEmpty()
                    && renamed.stream().allMatch(identity::contradicts)) {
                proofs.put(use, Repair.Proof.STILL_RIGHT);
            }
        });
        acting.stream()
                .filter(use -> about(use) == Repair.Proof.STILL_RIGHT)
                .forEach(use -> withNamesakes.add(use.file()));
    }

    private static Repair.Proof proofOf(List<Rename> forms, Target target, List<StepResult> runs) {
        Set<Proposal> own = forms.stream().map(Rename::proposal).collect(Collectors.toSet());
        List<Proposal> followed = runs.stream()
                .flatMap(result -> Stream.ofNullable(result.stale()))
                .flatMap(stale -> stale.renames().stream())
                .filter(proposal -> !new Rename(proposal).in(target).equals(target))
                .toList();
        if (followed.stream().anyMatch(own::contains)) {
            return Repair.Proof.RENAMED;
        }
        return runs.stream().allMatch(StepResult::isBroken) ? Repair.Proof.NONE : Repair.Proof.STILL_RIGHT;
    }

    @Override
    public Repair.Proof about(TargetUse use) {
        return proofs.getOrDefault(use, Repair.Proof.NONE);
    }

    @Override
    public boolean holdsThroughout(Path file) {
        return withNamesakes.isEmpty()
                || (!withNamesakes.contains(file)
                        && proofs.entrySet().stream()
                                .anyMatch(proof -> proof.getKey().file().equals(file)
                                        && proof.getValue() == Repair.Proof.RENAMED));
    }
}
