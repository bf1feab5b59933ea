package dev.rehearse.host;

import dev.rehearse.data.Value;
import dev.rehearse.plan.ActionNames;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What a host can do.
 *
 * @param actions by their {@link ActionNames#normalize normalised} names; of two with one name, the later counts
 * @param selectors its selector prefixes
 * @param problems files that could not be loaded, by file
 */
public record Offer(Map<String, Entry> actions, Set<String> selectors, Map<String, HostFailure> problems) {
    static final Offer NONE = new Offer(Map.of(), Set.of(), Map.of());

    /**
     * @param name as the host spells it
     * @param file where it is defined; empty if the host did not say
     */
    public record Entry(String name, String file) {}

    Offer plus(Value.Table announced) {
        Map<String, Entry> moreActions = new TreeMap<>(actions);
        for (Value item : announced.list("actions")) {
            Entry entry = item instanceof Value.Table table
                    ? new Entry(
                            table.text("name").orElse(""), table.text("file").orElse(""))
                    : new Entry(item.asText(), "");
            moreActions.put(ActionNames.normalize(entry.name()), entry);
        }
        Map<String, HostFailure> moreProblems = new TreeMap<>(problems);
        for (Value item : announced.list("problems")) {
            if (item instanceof Value.Table problem) {
                moreProblems.put(
                        problem.text("file").orElse(""),
                        Message.failure(problem.text("message").orElse(""), problem));
            }
        }
        Set<String> moreSelectors = new TreeSet<>(selectors);
        announced.list("selectors").forEach(prefix -> moreSelectors.add(prefix.asText()));
        return new Offer(moreActions, moreSelectors, moreProblems);
    }

    public Optional<Entry> find(String name) {
        return Optional.ofNullable(actions.get(ActionNames.normalize(name)));
    }
}
