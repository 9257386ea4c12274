package pegminer.extras.tools.identities;

import java.io.IOException;
import java.nio.file.Path;
import pegminer.console.output.Fields;
import pegminer.extras.identity.IdentitySecrets;
import pegminer.extras.tools.common.ToolCommand;
import pegminer.text.PrivateFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "new",
    description =
        "Make an identity's keys in a file that only you can read. It asks no node, and takes some seconds.")
final class NewIdentityCommand extends ToolCommand {
  @Parameters(paramLabel = "FILE", description = "It must not exist yet.")
  Path file = Path.of("");

  @Override
  protected void run() throws IOException {
    IdentitySecrets secrets = IdentitySecrets.generate();
    PrivateFile.create(file, secrets.reveal() + "\n");
    print(
        new Fields()
            .put("identity", secrets.chainId())
            .put("management_chain", secrets.managementChainId()));
    host()
        .tell(
            "its secrets are in "
                + file
                + " and nowhere else, so keep a copy; `identity register` publishes the public keys");
  }
}
