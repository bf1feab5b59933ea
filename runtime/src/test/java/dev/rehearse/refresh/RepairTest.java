package dev.rehearse.refresh;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.data.Yaml;
import dev.rehearse.format.Documents;
import dev.rehearse.plan.Suite;
import dev.rehearse.plan.Target;
import dev.rehearse.result.Proposal;
import dev.rehearse.result.StepResult;
import dev.rehearse.steps.registry.Actions;
import dev.rehearse.testing.Workshop;
import dev.rehearse.text.Edit;
import dev.rehearse.text.TextFile;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepairTest {
    @RegisterExtension
    final Workshop shop = new Workshop();

    private Suite read(TextFile file) {
        return new Documents(shop.project(), Actions.CATALOGUE).read(file);
    }

    private List<Edit> repairSecondStep(TextFile file, Proposal proposal) {
        return new Repair(file, read(file))
                .ofStep(new Rename(proposal), read(file).steps().toList().get(1))
                .edits();
    }

    @Test
    void aRenamedButtonFailsAndItsProposalRepairsTheStepAndItsSentence() {
        shop.page("<button>Export</button><button>Create order</button>");
        TextFile file = TextFile.read(
                shop.write(
                        "a.md",
                        "<!-- step goTo: / -->\n1. Click **New order**.\n   <!-- step click: {role: button, name: New order, timeout: 200} -->\n"));
        StepResult failure = shop.run().tests().get(0).firstFailure().orElseThrow();
        assertThat(failure.proposal().describe()).isEqualTo("Did you mean button “Create order”?");
        assertThat(shop.read(".rehearse/last-run/junit.xml")).contains("Did you mean button “Create order”?");
        assertThat(shop.read("a.md")).isEqualTo(file.text());

        shop.write("a.md", Edit.applyAll(file.text(), repairSecondStep(file, failure.proposal())));
        assertThat(shop.read("a.md"))
                .endsWith(
                        "1. Click **Create order**.\n   <!-- step click: {role: button, name: Create order, timeout: 200} -->\n");
        Workshop.passed(shop.run());
    }

    @ParameterizedTest
    @CsvSource({
        "new card, New note, New note",
        "Confirm changes to this card, Save this note, Save this note",
        "Sign in, Sign out, ''"
    })
    void theProposalIsNeitherAnOppositeNorLedByAWordThatManyButtonsShare(String sought, String now, String proposed) {
        shop.page(Stream.of(
                        now, "Edit this card", "Delete this card", "Discard changes to this card", "More on this card")
                .map("<button>%s</button>"::formatted)
                .collect(Collectors.joining()));
        shop.guide("a.md", "goTo: /", "click: {role: button, name: " + sought + ", timeout: 50}");
        Proposal proposal =
                shop.run().tests().get(0).firstFailure().orElseThrow().proposal();
        assertThat(proposal == null ? "" : proposal.to().words().orElseThrow()).isEqualTo(proposed);
    }

    @Test
    void theSameFixIsOfferedWhereverTheControlIsNamed() {
        TextFile file = TextFile.of(shop.path("b.md"), """
                Use **New order** daily.

                1. Click **New order**.
                   <!-- step screenshot: {path: a.png, crop: {text: New order, padding: 4}, annotations: [{outline: New order}]} -->
                   <!-- step click: New order -->
                2. The **New order** heading appears.
                   <!-- step find: {role: heading, name: New order} -->
                   <!-- step fill: {label: Note, value: New order} -->
                """);
        Rename rename = new Rename(new Proposal(
                Target.of(Yaml.read("{role: button, name: New order}", 1)),
                Target.of(Yaml.read("{role: button, name: Add *}", 1))));
        Repair repair = new Repair(file, read(file)).everywhere(rename);
        assertThat(repair.places()).extracting(place -> place.location().line()).containsExactly(1, 3, 4, 5);
        assertThat(Edit.applyAll(file.text(), repair.edits())).isEqualTo("""
                Use **Add \\*** daily.

                1. Click **Add \\***.
                   <!-- step screenshot: {path: a.png, crop: {text: "Add *", padding: 4}, annotations: [{outline: "Add *"}]} -->
                   <!-- step click: "Add *" -->
                2. The **New order** heading appears.
                   <!-- step find: {role: heading, name: New order} -->
                   <!-- step fill: {label: Note, value: New order} -->
                """);
    }

    @Test
    void aRenamedDialogIsRepairedAroundItsButton() {
        shop.page("<button>OK</button><div role=dialog aria-label='Remove order'><button>OK</button></div>");
        TextFile file = TextFile.read(
                shop.write(
                        "a.md",
                        "<!-- step goTo: / -->\nIn **Delete order**, click **OK**.\n<!-- step click: {text: OK, within: {role: dialog, name: Delete order}, timeout: 200} -->\n"));
        Proposal proposal =
                shop.run().tests().get(0).firstFailure().orElseThrow().proposal();
        shop.write("a.md", Edit.applyAll(file.text(), repairSecondStep(file, proposal)));
        assertThat(shop.read("a.md")).contains("In **Remove order**, click **OK**.");
        Workshop.passed(shop.run());
    }

    @Test
    void aNameThatLeavesOutItsCountIsRepairedWithoutTheCount() {
        shop.page("<a href=#>Help</a> <a href=#>All orders (12)</a>");
        TextFile file = TextFile.read(
                shop.write(
                        "a.md",
                        "<!-- step goTo: / -->\n1. Click **Orders**.\n   <!-- step click: {role: link, name: '/^Orders[ (\\d)]*$/', timeout: 50} -->\n"));
        Proposal proposal =
                shop.run().tests().get(0).firstFailure().orElseThrow().proposal();
        assertThat(proposal.to().words()).contains("/^All orders[ (\\d)]*$/");
        assertThat(Edit.applyAll(file.text(), repairSecondStep(file, proposal))).contains("Click **All orders**.");
    }
}
