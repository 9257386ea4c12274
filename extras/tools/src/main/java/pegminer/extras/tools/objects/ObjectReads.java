package pegminer.extras.tools.objects;

import java.io.IOException;
import pegminer.console.input.Flags;
import pegminer.console.output.Fields;
import pegminer.extras.objectdb.ObjectDatabase;
import pegminer.extras.objectdb.ObjectQuery;
import pegminer.extras.objectdb.StoredObject;
import pegminer.extras.objectdb.UnreadableObjectException;
import pegminer.extras.tools.common.JsonArgument;
import pegminer.extras.tools.common.PendingOption;
import pegminer.extras.tools.common.ToolCommand;
import pegminer.text.SafeText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The commands that read objects. */
final class ObjectReads {
  private ObjectReads() {}

  abstract static class OneObject extends ToolCommand {
    @Mixin ObjectName name = new ObjectName();
    @Mixin PendingOption pending = new PendingOption();
    @Mixin DatabaseOptions options = new DatabaseOptions();

    StoredObject read() throws IOException {
      ObjectDatabase database = options.databases(pending.isCounted(), host()).apply(name.database);
      Flags.parsed("DATABASE and ID are too long:", name.id, database::chainId);
      return database
          .read(name.id)
          .orElseThrow(() -> new IOException("there is no " + name + pending.hint()));
    }
  }

  @Command(name = "get", description = "Print an object, after its updates, as JSON.")
  static final class Get extends OneObject {

    @Override
    protected void run() throws IOException {
      println(SafeText.json(read().value()));
    }
  }

  @Command(
      name = "metadata",
      description = "Print an object's rules, its first form, and how many updates it has taken.")
  static final class Metadata extends OneObject {

    @Override
    protected void run() throws IOException {
      StoredObject object = read();
      print(
          new Fields()
              .put("chain_id", object.chainId())
              .put("original", object.original())
              .put("rules", object.rules().toJson())
              .put("encrypted", object.encrypted())
              .put("updates", object.updates())
              .put("ignored_entries", object.ignoredEntries()));
    }
  }

  @Command(name = "query", description = "List the objects that match, oldest first.")
  static final class Query extends ToolCommand {
    @Parameters(index = "0", paramLabel = "DATABASE", description = "Its name.")
    String database = "";

    @Parameters(
        index = "1",
        arity = "0..1",
        paramLabel = "QUERY",
        description = "As in {\"age\": {\"gte\": 18}}, or @FILE. Default: every object.")
    String conditions = "{}";

    @Mixin PendingOption pending = new PendingOption();
    @Mixin DatabaseOptions options = new DatabaseOptions();

    @Override
    protected void run() throws IOException {
      ObjectQuery query =
          Flags.parsed(
              "QUERY is wrong:",
              JsonArgument.readUnpublished("QUERY", conditions),
              ObjectQuery::new);
      ObjectDatabase objects = options.databases(pending.isCounted(), host()).apply(database);
      Flags.parsed("DATABASE is too long:", "", objects::chainId);
      if (!objects.exists()) {
        throw new IOException("there is no database " + database + pending.hint());
      }
      objects.find(
          query,
          new ObjectDatabase.Finder() {
            @Override
            public boolean found(StoredObject object) {
              // Not a table, which would hold every object until the end.
              if (json) {
                print(new Fields().put("id", object.id()).put("object", object.value()));
              } else {
                println(SafeText.of(object.id()) + "  " + SafeText.json(object.value()));
              }
              return !host().out().checkError();
            }

            @Override
            public void skipped(UnreadableObjectException why) {
              host().warn(String.valueOf(why.getMessage()));
            }
          });
    }
  }
}
