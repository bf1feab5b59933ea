package dev.rehearse;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import dev.rehearse.cli.Main;
import dev.rehearse.format.TestFormats;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses RUNTIME = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void theRuntimeHasNoJavaFx() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javafx..", "dev.rehearse.studio..")
                .because("the runner ships without it")
                .check(RUNTIME);
    }

    @Test
    void readingADocumentNeedsNoBrowser() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.rehearse.plan..",
                        "dev.rehearse.format..",
                        "dev.rehearse.text..",
                        "dev.rehearse.data..",
                        "dev.rehearse.project..",
                        "dev.rehearse.result..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.microsoft.playwright..", "dev.rehearse.browser..")
                .because("opening a document must run nothing")
                .check(RUNTIME);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("dev.rehearse.(*)..")
                .should()
                .beFreeOfCycles()
                .because("each can then be read after those that it uses")
                .check(RUNTIME);
    }

    @Test
    void onlyTheCommandLineAndReportsPrint() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.rehearse.cli..", "dev.rehearse.report..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .because("the studio and the Java API have no console")
                .check(RUNTIME);
    }

    @Test
    void onlyMainExits() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(Main.class)
                .should()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Runtime.class, "halt", int.class)
                .because("a host program must outlive a run")
                .check(RUNTIME);
    }

    @Test
    void onlyTheRegistryNamesAnotherTool() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.rehearse.compat..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.rehearse.compat..")
                .because("a tool is added or removed by its package and its line in META-INF/services")
                .check(RUNTIME);
    }

    @Test
    void noToolKnowsAnother() {
        slices().matching("dev.rehearse.compat.(*)..")
                .should()
                .notDependOnEachOther()
                .because("each lives whole in its package")
                .check(RUNTIME);
    }

    @Test
    void aToolsOnlyPublicClassIsItsRegisteredFormat() {
        List<String> visible = RUNTIME.stream()
                .filter(type -> type.getPackageName().startsWith("dev.rehearse.compat") && type.isTopLevelClass())
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(JavaClass::getName)
                .toList();

        assertThat(TestFormats.all())
                .as("nothing else can then be named from the studio either")
                .extracting(format -> format.getClass().getName())
                .containsExactlyInAnyOrderElementsOf(visible);
    }

    @Test
    void parsersStopAtTheDataPackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.rehearse.data..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.fasterxml.jackson.core..", "com.fasterxml.jackson.databind..", "org.yaml..")
                .because("other code sees typed fields and records, which at most carry Jackson's annotations")
                .check(RUNTIME);
    }

    @Test
    void onlyTheMarkdownSyntaxKnowsItsParser() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.rehearse.guide.markdown..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.vladsch.flexmark..", "org.nibor.autolink..")
                .because("all other code reads the one Guide that a text is parsed into")
                .check(RUNTIME);
    }
}
