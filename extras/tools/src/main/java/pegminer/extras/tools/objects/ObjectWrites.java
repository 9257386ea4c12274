package pegminer.extras.tools.objects;

import java.io.IOException;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.console.spending.PaidWriter;
import pegminer.console.spending.PublishedBytes;
import pegminer.extras.objectdb.ObjectDatabase;
import pegminer.extras.objectdb.ObjectRules;
import pegminer.extras.tools.common.JsonArgument;
import pegminer.extras.tools.common.PayerOptions;
import pegminer.extras.tools.common.ToolCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that pay for an object or an update. */
final class ObjectWrites {
  private ObjectWrites() {}

  abstract static class Paying extends ToolCommand {
    @Mixin ObjectName name = new ObjectName();
    @Mixin DatabaseOptions options = new DatabaseOptions();
    @Mixin PayerOptions payer = new PayerOptions();
    private final String action;

    Paying(String action) {
      this.action = action;
    }

    /** It refuses with an {@link IllegalArgumentException}. */
    abstract ObjectDatabase.Writes prepare(ObjectDatabase database) throws IOException;

    @Override
    protected final void run() throws IOException, InterruptedException {
      PublishedBytes.refuseSecrets(name.toString());
      ObjectDatabase database = options.databases(true, host()).apply(name.database);
      PaidWriter writer = payer.writer(options.nodes.client(host()), host());
      ObjectDatabase.Writes writes;
      try {
        writes = prepare(database);
      } catch (IllegalArgumentException e) {
        throw new UsageException(e.getMessage() + "; nothing was spent");
      }
      int credits = writer.write(action + " " + name, writes.chains(), writes.entries());
      if (!payer.consent().isDryRun() && !database.hasLanded(name.id, writes)) {
        throw new IOException(
            "someone else has just taken the id of " + name + ", so yours is not stored");
      }
      print(payer.withCost(new Fields().put("chain_id", database.chainId(name.id)), credits));
    }
  }

  @Command(
      name = "commit",
      description =
          "Store a new object, and list it in its database. Run again, it pays only for what is missing.")
  static final class CommitObject extends Paying {
    @Parameters(index = "2", paramLabel = "OBJECT", description = "JSON, or @FILE.")
    String object = "";

    @Option(
        names = "--rules",
        paramLabel = "JSON",
        description = "Which updates it takes, for good. Default: any, from anyone.")
    String rules = "{}";

    CommitObject() {
      super("committing");
    }

    @Override
    ObjectDatabase.Writes prepare(ObjectDatabase database) throws IOException {
      ObjectRules chosen =
          Flags.parsed(
              "--rules is wrong:", JsonArgument.read("--rules", rules), ObjectRules::withDefaults);
      chosen.warnings().forEach(host()::warn);
      return database.commit(name.id, JsonArgument.read("OBJECT", object), chosen);
    }
  }

  @Command(
      name = "update",
      description = "Check an update against the object and its rules, and pay for it.")
  static final class UpdateObject extends Paying {
    @Parameters(
        index = "2",
        paramLabel = "UPDATE",
        description = "As in {\"$$set\": {\"age\": 26}}, or @FILE.")
    String update = "";

    UpdateObject() {
      super("updating");
    }

    @Override
    ObjectDatabase.Writes prepare(ObjectDatabase database) throws IOException {
      return database
          .update(name.id, JsonArgument.read("UPDATE", update))
          .orElseThrow(() -> new IOException("there is no " + name + "; nothing was spent"));
    }
  }
}
