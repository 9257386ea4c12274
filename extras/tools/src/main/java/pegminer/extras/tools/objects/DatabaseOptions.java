package pegminer.extras.tools.objects;

import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Invocation;
import pegminer.extras.objectdb.ObjectDatabase;
import pegminer.extras.tools.common.NodeOptions;
import pegminer.extras.tools.common.Setting;
import pegminer.factom.rpc.FactomdClient;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where the databases are, and how to open them. */
final class DatabaseOptions {
  @Mixin NodeOptions nodes = new NodeOptions();

  @Option(
      names = "--passphrase",
      paramLabel = "FILE",
      description =
          "Encrypt and decrypt with it, from a file or env:NAME. Default: FACTOM_TOOLS_PASSPHRASE.")
  @Nullable String passphrase;

  /** Opens a database by its name. */
  Function<String, ObjectDatabase> databases(boolean withPending, Invocation host) {
    FactomdClient node = nodes.client(host);
    Optional<String> secret = new Setting("--passphrase", passphrase).secret(host);
    return name -> {
      ObjectDatabase database = new ObjectDatabase(node, name, secret);
      return withPending ? database.includingPending() : database;
    };
  }
}
