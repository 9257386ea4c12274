package pegminer.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("pegminer");

  @Test
  void aModuleUsesOnlyThoseNamedForIt() {
    var modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String name : new String[] {"lxrhash", "factom", "grader", "polling", "devnet", "miner"}) {
      modules = modules.layer(name).definedBy("pegminer." + name + "..");
    }
    modules
        .whereLayer("lxrhash")
        .mayNotAccessAnyLayer()
        .whereLayer("factom")
        .mayNotAccessAnyLayer()
        .whereLayer("polling")
        .mayNotAccessAnyLayer()
        .whereLayer("grader")
        .mayOnlyAccessLayers("lxrhash", "factom")
        .whereLayer("devnet")
        .mayOnlyAccessLayers("lxrhash", "factom", "grader")
        .check(CLASSES);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("pegminer.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheWiringKnowsTheDevnet() {
    noClasses()
        .that()
        .resideOutsideOfPackages("pegminer.app.cli..", "pegminer.app.wiring", "pegminer.devnet")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("pegminer.devnet")
        .check(CLASSES);
  }

  @Test
  void theRoundAndTheSearchKnowNeitherObserversNorSettings() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..round", "..search", "..nodes", "..farm", "..pool", "..wallet", "..report")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..observe", "..settings", "io.micrometer..")
        .check(CLASSES);
  }
}
