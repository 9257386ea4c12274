package pegminer.app.cli.setup;

import java.util.List;
import pegminer.app.cli.common.BaseCommand;
import pegminer.app.doctor.Doctor;
import pegminer.app.doctor.Finding;
import pegminer.app.settings.Layers;
import pegminer.console.output.Fields;
import pegminer.text.SafeText;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

@Command(
    name = "doctor",
    description =
        "Check all that mining needs, and give a cure for what is wrong. Exits with 1 on a failure.")
final class DoctorCommand extends BaseCommand {

  @Option(names = "--json", description = "Print one JSON object for each finding.")
  boolean json;

  private List<Finding> findings = List.of();

  @Override
  protected void run() {
    findings = Doctor.examine(loadSettings(), host());
    findings.forEach(this::print);
  }

  @Override
  public Integer call() {
    run();
    return findings.stream().anyMatch(finding -> finding.status() == Finding.Status.FAIL)
        ? ExitCode.SOFTWARE
        : ExitCode.OK;
  }

  @Override
  protected void addFlags(Layers flags) {
    flags.setPublishesId();
  }

  private void print(Finding finding) {
    if (json) {
      new Fields()
          .put("check", finding.check())
          .put("status", finding.status())
          .put("detail", SafeText.of(finding.detail()))
          .put("cure", finding.cure().map(SafeText::of))
          .print(true, host());
    } else {
      host()
          .out()
          .printf(
              "%-6s%-12s%s%n", finding.status(), finding.check(), SafeText.of(finding.detail()));
      finding
          .cure()
          .ifPresent(cure -> host().out().printf("%18scure: %s%n", "", SafeText.of(cure)));
    }
  }
}
