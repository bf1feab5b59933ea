package dev.rehearse.host;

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
public record Offer(Map<String, Protocol.Offered> actions, Set<String> selectors, Map<String, HostFailure> problems) {
    static final Offer NONE = new Offer(Map.of(), Set.of(), Map.of());

    Offer plus(Protocol.Announcement announced) {
        Map<String, Protocol.Offered> moreActions = new TreeMap<>(actions);
        announced.actions().forEach(action -> moreActions.put(ActionNames.normalize(action.name()), action));
        Map<String, HostFailure> moreProblems = new TreeMap<>(problems);
        announced
                .problems()
                .forEach(fault ->
                        moreProblems.put(fault.file(), HostFailure.at(fault.message(), fault.file(), fault.line())));
        Set<String> moreSelectors = new TreeSet<>(selectors);
        moreSelectors.addAll(announced.selectors());
        return new Offer(moreActions, moreSelectors, moreProblems);
    }

    public Optional<Protocol.Offered> find(String name) {
        return Optional.ofNullable(actions.get(ActionNames.normalize(name)));
    }
}
