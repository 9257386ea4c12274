package pegminer.extras.tools.common;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Invocation;
import pegminer.factom.rpc.Endpoint;
import pegminer.factom.rpc.FactomdClient;
import picocli.CommandLine.Option;

/** The flags that say which factomd to ask. */
public final class NodeOptions {
  private static final String USUAL = "http://localhost:8088/v2";

  @Option(
      names = "--node",
      paramLabel = "URL",
      description = "factomd's API. Default: FACTOM_TOOLS_NODE, or " + USUAL + ".")
  @Nullable String url;

  @Option(
      names = "--node-cert",
      paramLabel = "FILE",
      description = "Trust this certificate for it.")
  @Nullable Path certificate;

  public Endpoint endpoint(Invocation host) {
    return new Setting("--node", url).endpoint(USUAL, certificate, host);
  }

  public FactomdClient client(Invocation host) {
    return new FactomdClient(endpoint(host));
  }
}
