package dev.rehearse;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import dev.rehearse.cli.Main;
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
    void theEngineKnowsNoDialect() {
        noClasses()
                .that()
                .resideInAPackage("dev.rehearse.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.rehearse.format.*..")
                .because("another tool's quirks live in its reader")
                .check(RUNTIME);
    }

    @Test
    void parsersStopAtTheDataPackage() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.rehearse.data..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.fasterxml..", "org.yaml..")
                .because("a step's code sees typed fields")
                .check(RUNTIME);
    }
}
