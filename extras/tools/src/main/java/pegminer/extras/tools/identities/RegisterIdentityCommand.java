package pegminer.extras.tools.identities;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import pegminer.console.input.Flags;
import pegminer.console.output.Fields;
import pegminer.console.spending.PaidWriter;
import pegminer.extras.identity.Identity;
import pegminer.extras.identity.IdentitySecrets;
import pegminer.extras.identity.IdentitySigner;
import pegminer.extras.identity.ServerSettings;
import pegminer.extras.tools.common.NodeOptions;
import pegminer.extras.tools.common.PayerOptions;
import pegminer.extras.tools.common.Setting;
import pegminer.extras.tools.common.ToolCommand;
import pegminer.factom.Entry;
import pegminer.factom.rpc.FactomdClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "register",
    description =
        "Create an identity's chains, register it, and declare its server's keys. Run again, it pays only for what is missing.")
final class RegisterIdentityCommand extends ToolCommand {
  @Parameters(paramLabel = "FILE", description = "What `identity new` wrote.")
  String file = "";

  @Mixin ServerOptions server = new ServerOptions();
  @Mixin NodeOptions nodes = new NodeOptions();
  @Mixin PayerOptions payer = new PayerOptions();

  @Override
  protected void run() throws IOException, InterruptedException {
    IdentitySecrets secrets =
        Flags.parsed("FILE is", Setting.secret("FILE", file, host()), IdentitySecrets::parse);
    FactomdClient node = nodes.client(host());
    PaidWriter writer = payer.writer(node, host());
    Optional<Identity> saved = Identity.resolve(node, secrets.chainId());
    Optional<ServerSettings> settings = saved.map(Identity::server);
    // On the hour, so that a second run before the block is saved makes the very same entries.
    Instant now = node.clock().nodeTime();
    IdentitySigner signer = signer(secrets, now.truncatedTo(ChronoUnit.HOURS));

    List<Entry> chains = new ArrayList<>(secrets.chains());
    chains.add(IdentitySigner.REGISTRATION_CHAIN);
    List<Entry> entries =
        new ArrayList<>(List.of(signer.registration(), signer.managementRegistration()));
    if (settings.flatMap(ServerSettings::signingKey).isEmpty()) {
      entries.add(signer.signingKey(secrets.signingKey()));
    }
    if (settings.flatMap(ServerSettings::matryoshkaHash).isEmpty()) {
      entries.add(signer.matryoshkaHash(secrets.matryoshkaHash()));
    }
    // A change back to an earlier setting must be a new entry.
    entries.addAll(server.changes(settings, saved.isPresent() ? signer(secrets, now) : signer));

    int credits = writer.write("registering identity " + secrets.chainId(), chains, entries);
    print(
        payer.withCost(
            new Fields()
                .put("identity", secrets.chainId())
                .put("management_chain", secrets.managementChainId()),
            credits));
  }

  private static IdentitySigner signer(IdentitySecrets secrets, Instant time) {
    return new IdentitySigner(
        secrets.chainId(), secrets.managementChainId(), secrets.firstKey(), time);
  }
}
