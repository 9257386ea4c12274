package pegminer.extras.tools;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import pegminer.console.input.ThisProcess;
import pegminer.extras.support.TestNetwork;
import picocli.CommandLine;

class FactomToolsTest {
  @RegisterExtension final TestNetwork network = new TestNetwork();
  private final ToolShell shell = new ToolShell(network);

  @Test
  void everyCommandHasHelpAndIsInTheManual() throws IOException {
    String manual = Files.readString(Path.of("../README.md"));
    Map<String, CommandLine> groups = FactomTools.commands(ThisProcess.read()).getSubcommands();
    assertThat(groups).hasSize(5);
    groups.forEach(
        (group, commands) ->
            commands
                .getSubcommands()
                .keySet()
                .forEach(
                    name -> {
                      assertThat(shell.run(group + " " + name + " --help").succeeded().out())
                          .startsWith("Usage: factom-tools " + group + " " + name);
                      assertThat(manual).contains(group + " " + name);
                    }));
  }

  @Test
  void theLibrariesKnowNoCommandLine() {
    JavaClasses classes =
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("pegminer.extras");
    noClasses()
        .that()
        .resideOutsideOfPackage("..tools..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "pegminer.console..", "pegminer.extras.tools..")
        .check(classes);
    slices().matching("pegminer.extras.(**)").should().beFreeOfCycles().check(classes);
  }
}
