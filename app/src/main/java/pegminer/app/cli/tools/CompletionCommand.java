package pegminer.app.cli.tools;

import pegminer.app.cli.common.BaseCommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a completion script for bash or zsh, to be sourced.")
final class CompletionCommand extends BaseCommand {

  @Override
  protected void run() {
    println(AutoComplete.bash("pegminer", spec().root().commandLine()));
  }
}
