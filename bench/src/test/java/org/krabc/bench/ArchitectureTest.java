package org.krabc.bench;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("jmh_generated"))
            .importPackages("org.krabc");

    private static final String[] CORE = {
        "org.krabc",
        "org.krabc.space",
        "org.krabc.data..",
        "org.krabc.simulation",
        "org.krabc.kernel..",
        "org.krabc.recursive",
        "org.krabc.auto..",
        "org.krabc.learn..",
        "org.krabc.posterior..",
        "org.krabc.noise..",
        "org.krabc.internal.."
    };

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("core")
                .definedBy(CORE)
                .layer("baselines")
                .definedBy("org.krabc.baselines..")
                .layer("io")
                .definedBy("org.krabc.io..")
                .layer("fit")
                .definedBy("org.krabc.fit..")
                .layer("models")
                .definedBy("org.krabc.models..")
                .layer("bench")
                .definedBy("org.krabc.bench..")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("baselines")
                .mayOnlyAccessLayers("core")
                .whereLayer("io")
                .mayOnlyAccessLayers("core")
                .whereLayer("fit")
                .mayOnlyAccessLayers("core", "io")
                .whereLayer("models")
                .mayOnlyAccessLayers("core", "io")
                .check(PRODUCT);
    }

    @Test
    void packagesHaveNoCycles() {
        // These two are values that users meet everywhere, so they stand in the root package; they use nothing of ours.
        DescribedPredicate<JavaClass> values = DescribedPredicate.describe(
                "are values", type -> type.getBaseComponentType().getName().matches("org.krabc.(Caveat|Interval).*"));
        noClasses()
                .that(values)
                .should()
                .dependOnClassesThat(resideInAPackage("org.krabc..").and(DescribedPredicate.not(values)))
                .check(PRODUCT);
        slices().matching("org.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(DescribedPredicate.alwaysTrue(), values)
                .check(PRODUCT);
    }

    @Test
    void baselinesDoNotKnowEachOther() {
        slices().matching("org.krabc.baselines.(*)")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(
                        JavaClass.Predicates.resideInAPackage(".."),
                        JavaClass.Predicates.resideInAPackage("..internal"))
                .check(PRODUCT);
    }

    @Test
    void smileStaysInTheBaselinesAndSparkOutside() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.krabc.baselines..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("smile..")
                .check(PRODUCT);
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.spark..")
                .check(PRODUCT);
    }

    @Test
    void estimatorsTouchNeitherFilesNorTheConsole() {
        noClasses()
                .that()
                .resideInAnyPackage(CORE)
                .or()
                .resideInAPackage("org.krabc.baselines..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(io\\.File.*|nio\\.file\\.Files)")
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
                .isNotEmpty()
                .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
    }
}
