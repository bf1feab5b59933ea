package dev.rehearse.steps.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rehearse.result.RunResult;
import dev.rehearse.result.Status;
import dev.rehearse.testing.Workshop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ShellLinesTest {
    private static final String FAILS_IN_THE_MIDDLE = "runShell: \"echo one\\ncd /nonexistent\\ntouch reached\"";

    @RegisterExtension
    final Workshop shop = new Workshop();

    private RunResult run(String step) {
        shop.guide("guide.md", step);
        return shop.run();
    }

    @Test
    void severalLinesStopAtTheFirstThatFails() {
        RunResult result = run(FAILS_IN_THE_MIDDLE);

        assertThat(result.status()).isEqualTo(Status.FAIL);
        assertThat(Workshop.describe(result)).contains("This command failed: cd /nonexistent");
        assertThat(shop.path("reached")).doesNotExist();
    }

    @Test
    void aScriptCanAskToGoOn() {
        Workshop.passed(
                run(
                        "runShell: {command: \"set +e\\nfalse\\necho done\", saveAs: OUT}\nassertions: $$stdio.stderr == \"\""));
    }

    @Test
    void anotherToolsCommandKeepsItsVerdict() {
        shop.write(".doc-detective.json", "{}");

        Workshop.passed(run(FAILS_IN_THE_MIDDLE));
        assertThat(shop.path("reached")).exists();
    }

    @Test
    void cmdGetsACheckAfterEachWholeCommand() {
        assertThat(ShellLines.asBatchFile("a ^\nb\nif exist x (\nc\n)", true)
                        .replace("if %errorlevel% neq 0 exit %errorlevel%", "CHECK")
                        .lines())
                .containsSubsequence("a ^", "b", "CHECK", "if exist x (", "c", ")", "CHECK")
                .filteredOn("CHECK"::equals)
                .hasSize(2);
    }
}
