package pegminer.extras.tools.objects;

import picocli.CommandLine.Command;

/** The commands for the object database. */
@Command(
    name = "object",
    description = "Commit, update, read and query JSON objects. Updates are unsigned.",
    subcommands = {
      ObjectWrites.CommitObject.class,
      ObjectWrites.UpdateObject.class,
      ObjectReads.Get.class,
      ObjectReads.Metadata.class,
      ObjectReads.Query.class,
      ServeObjectsCommand.class
    })
public final class ObjectCommands {
  private ObjectCommands() {}
}
