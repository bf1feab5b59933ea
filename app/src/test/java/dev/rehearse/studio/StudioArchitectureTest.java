package dev.rehearse.studio;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class StudioArchitectureTest {
    private static final JavaClasses STUDIO = new ClassFileImporter()
            .importUrl(Launcher.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void theStudioReachesTheBrowserOnlyThroughTheRuntime() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.microsoft.playwright..")
                .because("one engine runs steps for the studio and for CI")
                .check(STUDIO);
    }

    @Test
    void itsPackagesFormNoCycle() {
        slices().matching("dev.rehearse.studio.(*)..")
                .should()
                .beFreeOfCycles()
                .because("a feature should be readable without those that use it")
                .check(STUDIO);
    }

    @Test
    void viewModelsHoldNoControls() {
        noClasses()
                .that()
                .haveSimpleNameEndingWith("ViewModel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx.scene.control..")
                .because("they are tested without a window")
                .check(STUDIO);
    }

    @Test
    void onlyTheWindowIsGivenTheWholeWorkspace() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.shell\\.(Studio|Workspace|WorkspaceView)(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("Workspace")
                .because("a class that is given only what it needs can be read and tested alone")
                .check(STUDIO);
    }

    @Test
    void itPrintsNothing() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS
                .because("a writer sees no console")
                .check(STUDIO);
    }
}
