package pegminer.extras.tools.objects;

import pegminer.console.input.Invocation;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands for the object database. */
@Command(
    name = "object",
    description = "Commit, update, read and query JSON objects. Updates are unsigned.")
public final class ObjectCommands {
  private ObjectCommands() {}

  public static CommandLine tree(Invocation host) {
    return new CommandLine(new ObjectCommands())
        .addSubcommand(new ObjectWrites.CommitObject(host))
        .addSubcommand(new ObjectWrites.UpdateObject(host))
        .addSubcommand(new ObjectReads.Get(host))
        .addSubcommand(new ObjectReads.Metadata(host))
        .addSubcommand(new ObjectReads.Query(host))
        .addSubcommand(new ServeObjectsCommand(host));
  }
}
