package dev.rehearse.studio;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.rehearse.cli.Main;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Rules for both modules together, which only this one can see. */
class NamesTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrls(List.of(
                    Main.class.getProtectionDomain().getCodeSource().getLocation(),
                    Launcher.class.getProtectionDomain().getCodeSource().getLocation()));

    @Test
    void noTwoClassesShareAName() {
        assertThat(PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .as("a name is searched for, and must lead to one class")
                .doesNotHaveDuplicates();
    }

    @Test
    void thePartsOfAFeatureFormNoCycle() {
        for (String feature : List.of("engine", "export", "recorder", "steps", "compat")) {
            slices().matching("dev.rehearse.(" + feature + ").(*)..")
                    .should()
                    .beFreeOfCycles()
                    .because("each can then be read after those that it uses")
                    .check(PRODUCT);
        }
    }
}
