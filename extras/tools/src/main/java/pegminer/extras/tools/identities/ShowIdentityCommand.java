package pegminer.extras.tools.identities;

import java.io.IOException;
import java.util.List;
import pegminer.console.input.Flags;
import pegminer.console.output.Fields;
import pegminer.extras.identity.Identity;
import pegminer.extras.identity.IdentityKey;
import pegminer.extras.tools.common.NodeOptions;
import pegminer.extras.tools.common.ToolCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "show",
    description = "Print an identity's keys and settings, and what it lacks to be a server.")
final class ShowIdentityCommand extends ToolCommand {
  @Parameters(paramLabel = "IDENTITY", description = "Its chain id.")
  String chainId = "";

  @Mixin NodeOptions nodes = new NodeOptions();

  @Override
  protected void run() throws IOException {
    Identity identity =
        IdentityArguments.resolve(Flags.hash("IDENTITY", chainId), nodes.client(host()));
    Fields fields =
        new Fields()
            .put("identity", identity.chainId())
            .put("created", identity.created())
            .put("registered", identity.registered());
    for (int level = 1; level <= identity.keys().size(); level++) {
      fields.put("key_" + level, IdentityKey.publicText(level, identity.keys().get(level - 1)));
    }
    fields.put("management_chain", identity.management().map(Identity.Management::chainId));
    List<String> lacks = identity.lacks();
    print(
        ServerFields.add(identity.server(), fields)
            .put("ignored_entries", identity.ignoredEntries())
            .put("complete", lacks.isEmpty())
            .put("lacks", json ? lacks : lacks.isEmpty() ? "nothing" : String.join("; ", lacks)));
  }
}
