package pegminer.extras.tools.identities;

import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Flags;
import pegminer.console.output.Fields;
import pegminer.extras.identity.Authority;
import pegminer.extras.identity.AuthoritySet;
import pegminer.extras.identity.Identity;
import pegminer.extras.tools.common.NodeOptions;
import pegminer.extras.tools.common.ToolCommand;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import pegminer.text.Figures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "authorities", description = "List the network's servers, from its admin blocks.")
final class AuthoritiesCommand extends ToolCommand {
  @Option(
      names = "--height",
      paramLabel = "N",
      description = "As they stood after this block. Default: the newest saved.")
  @Nullable Integer height;

  @Mixin NodeOptions nodes = new NodeOptions();

  @Override
  protected void run() throws IOException {
    FactomdClient node = nodes.client(host());
    int newest = node.savedHeight();
    int wanted = Objects.requireNonNullElse(height, newest);
    Flags.requireRange("--height", wanted, 0, newest);
    AuthoritySet set = new AuthoritySet(nodes.endpoint(host()));
    AuthorityReading.readUpTo(wanted, set);
    for (Authority member : set.members()) {
      Optional<Hash> management = Identity.managementChainOf(node, member.identity());
      print(
          ServerFields.add(
              member.server(),
              new Fields()
                  .put("identity", member.identity())
                  .put("role", member.role().name().toLowerCase(Locale.ROOT))
                  .put("management_chain", management)));
      host().out().print(json ? "" : "\n");
    }
    host().out().flush();
    host().tell(Figures.count(set.members().size(), "server") + " after block " + wanted);
  }
}
