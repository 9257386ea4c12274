package pegminer.extras.tools.tokens;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import pegminer.console.input.Invocation;
import pegminer.extras.fat.FatdClient;
import pegminer.extras.tools.common.Setting;
import picocli.CommandLine.Option;

/** The flags that say which fatd to ask. */
final class FatdOptions {
  private static final String USUAL = "http://localhost:8078/v1";

  @Option(
      names = "--fatd",
      paramLabel = "URL",
      description = "fatd's API. Default: FACTOM_TOOLS_FATD, or " + USUAL + ".")
  @Nullable String url;

  @Option(
      names = "--fatd-cert",
      paramLabel = "FILE",
      description = "Trust this certificate for it.")
  @Nullable Path certificate;

  @Option(names = "--pending", description = "Count the transfers in the block being built.")
  boolean pending;

  FatdClient client(Invocation host) {
    FatdClient client =
        new FatdClient(new Setting("--fatd", url).endpoint(USUAL, certificate, host));
    return pending ? client.includingPending() : client;
  }
}
