package pegminer.app;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import pegminer.console.input.UsageException;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("pegminer");

  @Test
  void aModuleUsesOnlyThoseNamedForIt() {
    var modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String name :
        new String[] {
          "lxrhash", "factom", "grader", "ledger", "text", "polling", "devnet", "miner", "console",
          "app"
        }) {
      modules = modules.layer(name).definedBy("pegminer." + name + "..");
    }
    modules
        .whereLayer("lxrhash")
        .mayNotAccessAnyLayer()
        .whereLayer("factom")
        .mayNotAccessAnyLayer()
        .whereLayer("polling")
        .mayOnlyAccessLayers("factom")
        .whereLayer("text")
        .mayNotAccessAnyLayer()
        .whereLayer("console")
        .mayOnlyAccessLayers("factom", "text")
        .whereLayer("grader")
        .mayOnlyAccessLayers("lxrhash", "factom")
        .whereLayer("ledger")
        .mayOnlyAccessLayers("factom", "grader")
        .whereLayer("devnet")
        .mayOnlyAccessLayers("lxrhash", "factom", "grader")
        .whereLayer("miner")
        .mayOnlyAccessLayers("lxrhash", "factom", "grader", "polling", "text")
        .check(CLASSES);
  }

  @Test
  void theLedgersRulesKnowNoDatabaseOrNode() {
    noClasses()
        .that()
        .resideInAPackage("pegminer.ledger.rules")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.sql", "..sqlite", "..rpc", "..store", "..sync")
        .check(CLASSES);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("pegminer.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyWhatStartsTheDevnetOrNamesItsSettingsKnowsIt() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "pegminer.app.network",
            "pegminer.app.prices",
            "pegminer.app.settings",
            "pegminer.devnet")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("pegminer.devnet")
        .check(CLASSES);
  }

  @Test
  void theEngineKnowsNoCommandLineMetricsOrHttpServer() {
    noClasses()
        .that()
        .resideInAPackage("pegminer.miner..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "picocli..",
            "io.micrometer..",
            "com.sun.net.httpserver..",
            "tools.jackson.dataformat..")
        .check(CLASSES);
  }

  @Test
  void theNonceSearchKnowsNothingElseOfTheEngine() {
    noClasses()
        .that()
        .resideInAPackage("pegminer.miner.search")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("pegminer.miner..", "pegminer.polling..")
                .and(resideOutsideOfPackage("pegminer.miner.search")))
        .check(CLASSES);
  }

  @Test
  void theReportsKnowNeitherObserversNorSettings() {
    noClasses()
        .that()
        .resideInAPackage("pegminer.app.report")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..monitoring", "..settings", "io.micrometer..")
        .check(CLASSES);
  }

  @Test
  void theWalletKnowsNoObserversAndOfTheSettingsOnlyTheirRefusal() {
    noClasses()
        .that()
        .resideInAPackage("pegminer.app.wallet")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("..monitoring", "..settings", "io.micrometer..")
                .and(not(equivalentTo(UsageException.class))))
        .check(CLASSES);
  }

  @Test
  void noTwoTopLevelClassesShareAName() {
    assertThat(CLASSES.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .contains("Main", "Round", "Devnet")
        .doesNotHaveDuplicates();
  }
}
