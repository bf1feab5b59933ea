package dev.rehearse.browser;

import com.microsoft.playwright.Page;
import dev.rehearse.data.JsonRecords;
import dev.rehearse.data.Value;
import dev.rehearse.plan.Target;
import dev.rehearse.project.Variables;
import dev.rehearse.result.Proposal;
import dev.rehearse.text.Resources;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks the page what has become of a target that matches nothing. */
final class MissingTarget {
    private static final String LIBRARY = Query.library()
            + Resources.text(MissingTarget.class, "nearest.js")
            + Resources.text(MissingTarget.class, "recognize.js");

    private record Request(
            Map<String, Object> target,
            Query.Purpose purpose,
            @Nullable Identity identity,
            List<String> otherStates,
            List<String> renamedTo) {}

    /**
     * @param closest the things on the page that are most like it, in plain words
     * @param sure whether the proposal is beyond doubt the same element
     */
    record Answer(
            boolean hidden, boolean lostScope, List<String> closest, Value.@Nullable Table proposal, boolean sure) {
        Optional<Proposal> proposalFor(Target target) {
            return Optional.ofNullable(proposal)
                    .map(values -> new Proposal(
                            target,
                            new Target(values.mapText(Variables::escape)
                                    .with("frame", target.values().get("frame").orElse(null)))));
        }
    }

    private MissingTarget() {}

    /** By its identity alone. */
    static Answer recognize(Page page, Target target, Query.Purpose purpose, TargetMemory.Known known) {
        return ask("recognize", page, target, purpose, known);
    }

    /** By its identity, or else by its words. */
    static Answer explain(Page page, Target target, Query.Purpose purpose, TargetMemory.Known known) {
        return ask("explainMissing", page, target, purpose, known);
    }

    private static Answer ask(
            String function, Page page, Target target, Query.Purpose purpose, TargetMemory.Known known) {
        Object answer = MatchScripts.run(
                Query.document(page, target),
                "(roots, request) => {" + LIBRARY + "\nreturn JSON.stringify(" + function + "(JSON.parse(request)));}",
                JsonRecords.write(new Request(
                        Query.inPage(target), purpose, known.identity(), known.otherStates(), known.renamedTo())));
        return JsonRecords.read(String.valueOf(answer), Answer.class);
    }
}
