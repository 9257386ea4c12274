package pegminer.console.spending;

import java.io.BufferedReader;
import java.io.IOException;
import pegminer.console.input.Invocation;
import pegminer.console.input.UsageException;
import picocli.CommandLine.Option;

/** The flags of a command that shows what it will cost, and asks before it spends. */
public final class Consent {
  @Option(
      names = {"-y", "--yes"},
      description = "Spend without asking. It is required where there is no terminal.")
  boolean yes;

  @Option(names = "--dry-run", description = "Show the cost, and spend nothing.")
  boolean dryRun;

  /** Asks once, for all the payments that follow. What it returns asks no more. */
  public Consent forAllOf(String cost, Invocation host) throws IOException {
    Consent standing = new Consent();
    standing.yes = agreesTo(cost, host);
    standing.dryRun = dryRun;
    return standing;
  }

  public boolean isDryRun() {
    return dryRun;
  }

  /** False in a dry run. It throws if the user says no, or cannot be asked. */
  public boolean agreesTo(String cost, Invocation host) throws IOException {
    host.tell(cost);
    if (dryRun || yes) {
      return !dryRun;
    }
    BufferedReader keyboard =
        host.keyboard()
            .orElseThrow(
                () ->
                    new UsageException(
                        "there is no terminal to ask on, so nothing was spent; add --yes, or --dry-run"));
    host.err().print("Go ahead? [y/N] ");
    host.err().flush();
    if (!String.valueOf(keyboard.readLine()).strip().matches("(?i)y|yes")) {
      throw new IOException("nothing was spent");
    }
    return true;
  }
}
