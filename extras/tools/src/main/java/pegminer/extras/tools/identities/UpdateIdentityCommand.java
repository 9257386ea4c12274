package pegminer.extras.tools.identities;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Flags;
import pegminer.console.input.UsageException;
import pegminer.console.output.Fields;
import pegminer.console.spending.PaidWriter;
import pegminer.extras.identity.Identity;
import pegminer.extras.identity.IdentitySecrets;
import pegminer.extras.identity.IdentitySigner;
import pegminer.extras.tools.common.NodeOptions;
import pegminer.extras.tools.common.PayerOptions;
import pegminer.extras.tools.common.Setting;
import pegminer.extras.tools.common.ToolCommand;
import pegminer.factom.Entry;
import pegminer.factom.Hash;
import pegminer.factom.rpc.FactomdClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "update", description = "Change the settings of an identity's server.")
final class UpdateIdentityCommand extends ToolCommand {
  @Parameters(paramLabel = "IDENTITY", description = "Its chain id.")
  String chainId = "";

  @Option(
      names = "--key",
      required = true,
      paramLabel = "FILE",
      description = IdentityArguments.KEY_HELP)
  String key = "";

  @Option(
      names = "--signing-key",
      paramLabel = "FILE",
      description =
          "A new LocalServerPrivKey, as a file or env:NAME. Only its public half is published. A running server needs it at once.")
  @Nullable String signingKey;

  @Mixin ServerOptions server = new ServerOptions();
  @Mixin NodeOptions nodes = new NodeOptions();
  @Mixin PayerOptions payer = new PayerOptions();

  @Override
  protected void run() throws IOException, InterruptedException {
    if (server.isEmpty() && signingKey == null) {
      throw new UsageException("give --signing-key, --anchor-key, --efficiency or --coinbase");
    }
    FactomdClient node = nodes.client(host());
    Identity identity = IdentityArguments.resolve(Flags.hash("IDENTITY", chainId), node);
    Hash management =
        identity
            .management()
            .filter(chain -> chain.created().isPresent())
            .orElseThrow(
                () ->
                    new IOException(
                        "the identity has no management chain, so it has no server's settings"))
            .chainId();
    IdentitySigner signer =
        new IdentitySigner(
            identity.chainId(),
            management,
            IdentityArguments.key("--key", key, identity.chainId(), identity.keys(), host()),
            node.clock().nodeTime());

    // Even what the saved blocks have already, since a pending entry may be about to change it.
    List<Entry> entries = new ArrayList<>(server.changes(Optional.empty(), signer));
    if (signingKey != null) {
      String secret = Setting.secret("--signing-key", signingKey, host());
      entries.add(
          signer.signingKey(
              Flags.parsed("--signing-key", secret, IdentitySecrets::publicSigningKey)));
    }
    PaidWriter writer = payer.writer(node, host());
    int credits = writer.write("updating identity " + identity.chainId(), List.of(), entries);
    List<String> hashes =
        entries.stream()
            .flatMap(entry -> payer.unlessDryRun(entry.hash()).stream())
            .map(Hash::toString)
            .toList();
    print(payer.withCost(new Fields().put("entry_hashes", hashes), credits));
  }
}
