package org.eqsweep.jobs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(location -> !location.contains(ArchitectureTest.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .getPath()))
            .importPackages("org.eqsweep");

    @Test
    void theEngineKnowsNothingOfTheJobOrItsPlatform() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.eqsweep.jobs..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.eqsweep.jobs..",
                        "org.apache.spark..",
                        "org.apache.hadoop..",
                        "org.apache.parquet..",
                        "scala..")
                .check(CODE);
    }

    @ParameterizedTest
    @CsvSource({
        "org.apache.spark.., ..jobs.internal.spark",
        "scala.., ..jobs.internal.spark",
        "org.apache.parquet.., ..jobs.internal.table",
        "org.tomlj.., ..jobs.internal.sweep"
    })
    void eachLibraryStaysInOnePackage(String library, String home) {
        noClasses()
                .that()
                .resideOutsideOfPackage(home)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CODE);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.eqsweep.(**)").should().beFreeOfCycles().check(CODE);
    }

    /** The layers of docs/extending.md. Any of them may use the public API and {@code text}. */
    @ParameterizedTest
    @CsvSource({
        "dsp, ''",
        "lanes, ''",
        "tally, ''",
        "kalman, dsp",
        "network, dsp kalman",
        "channel, dsp lanes catalog",
        "code, lanes catalog",
        "equalizer, dsp lanes kalman network channel",
        "sync, dsp kalman channel equalizer",
        "source, dsp lanes random catalog channel code equalizer sync",
        "receiver, lanes random channel equalizer source",
        "monitor, dsp lanes code equalizer source receiver tally cell",
        "link, lanes random catalog channel code equalizer source receiver monitor tally cell",
        "tuning, catalog equalizer tally cell link"
    })
    void eachPackageOfTheEngineUsesOnlyThoseBeneathIt(String name, String beneath) {
        String[] allowed = Stream.of((name + " text " + beneath).split(" +"))
                .map(each -> "org.eqsweep.internal." + each + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(allowed[0])
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("org.eqsweep.internal..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(allowed)))
                .check(CODE);
    }

    @Test
    void predictorsCannotReachTheSignalOrTheTallies() {
        noClasses()
                .that()
                .resideInAPackage("..prediction.predictor..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..prediction.signal..", "..internal.tally..", "..internal.random..")
                .check(CODE);
    }

    @Test
    void onlyKernelsNeedTheVectorApi() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..internal.lanes", "..vector")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(CODE);
    }

    @Test
    void theEngineCallsNothingWhoseLastBitDependsOnThePlatform() {
        Set<String> inexact = Set.of(
                "exp", "expm1", "log", "log10", "log1p", "pow", "cbrt", "hypot", "sin", "cos", "tan", "asin", "acos",
                "atan", "atan2", "sinh", "cosh", "tanh", "random");
        noClasses()
                .that()
                .resideOutsideOfPackage("org.eqsweep.jobs..")
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "is inexact",
                        access -> (access.getTargetOwner().isEquivalentTo(Math.class)
                                        && inexact.contains(access.getName()))
                                || access.getName().equals("reduceLanes")
                                || (access.getTargetOwner().getSimpleName().equals("VectorOperators")
                                        && inexact.contains(access.getName().toLowerCase(Locale.ROOT)))))
                .check(CODE);
    }

    @Test
    void thePublicApiIsWhatTheDocsSay() {
        classes()
                .that()
                .arePublic()
                .and()
                .resideOutsideOfPackage("..internal..")
                .should()
                .resideInAnyPackage("org.eqsweep", "org.eqsweep.api")
                .orShould()
                .haveFullyQualifiedName(Main.class.getName())
                .check(CODE);
    }
}
