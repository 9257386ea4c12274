package pegminer.extras.tools.objects;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import pegminer.console.http.AccessControl;
import pegminer.console.http.GuardedServer;
import pegminer.console.input.Flags;
import pegminer.console.output.Fields;
import pegminer.extras.tools.common.PayerOptions;
import pegminer.extras.tools.common.PendingOption;
import pegminer.extras.tools.common.Setting;
import pegminer.extras.tools.common.ToolCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = "Answer factom-objectdb's HTTP routes on 127.0.0.1, until Ctrl-C.")
final class ServeObjectsCommand extends ToolCommand {
  @Option(names = "--port", paramLabel = "N", description = "Default: 3000. With 0, any free one.")
  int port = 3000;

  @Option(
      names = "--max-credits",
      paramLabel = "N",
      description = "Take writes too, until they have cost this much. Default: only read.")
  @Nullable Integer maxCredits;

  @Option(
      names = "--token",
      paramLabel = "FILE",
      description =
          "Demand this Bearer token, from a file or env:NAME. Default: FACTOM_TOOLS_TOKEN.")
  @Nullable String token;

  @Mixin PendingOption pending = new PendingOption();
  @Mixin DatabaseOptions options = new DatabaseOptions();
  @Mixin PayerOptions payer = new PayerOptions();

  @Override
  protected void run() throws IOException {
    Flags.requireRange("--port", port, 0, 65_535);
    AccessControl access =
        AccessControl.forLoopback(
            new Setting("--token", token).secret(host()), "the token of --token");
    ObjectRoutes routes =
        new ObjectRoutes(options.databases(pending.isCounted(), host()), allowance());
    try (GuardedServer server = listen(access, routes)) {
      server.start();
      print(
          new Fields()
              .put("url", server.url() + "/api/v1")
              .put("takes_writes", maxCredits != null));
      Thread.currentThread().join();
    } catch (InterruptedException _) {
      // Told to stop.
    }
  }

  private Optional<CreditAllowance> allowance() throws IOException {
    if (maxCredits == null) {
      return Optional.empty();
    }
    Flags.requireRange("--max-credits", maxCredits, 1, Integer.MAX_VALUE);
    return Optional.of(
        new CreditAllowance(maxCredits, options.nodes.client(host()), payer, host()));
  }

  private GuardedServer listen(AccessControl access, ObjectRoutes routes) throws IOException {
    InetSocketAddress address = new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), port);
    try {
      return new GuardedServer(address, access, routes);
    } catch (IOException e) {
      throw new IOException(
          GuardedServer.whyNotListening(address, e) + "; choose another --port", e);
    }
  }
}
