package pegminer.miner;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A nats-server on loopback, which a test can restart on the same port. */
public final class NatsServer implements AutoCloseable {
  public static final String COORDINATOR_PASSWORD = "cpass";
  public static final String WORKER_PASSWORD = "wpass";

  private final List<String> flags;
  private Process process;
  private int port = -1;

  public NatsServer(String... flags) throws IOException {
    this.flags = new ArrayList<>(List.of(flags));
    start();
  }

  public URI url() {
    return URI.create("nats://127.0.0.1:" + port);
  }

  public void restart(String... moreFlags) throws IOException {
    flags.addAll(List.of(moreFlags));
    stop();
    start();
  }

  private void start() throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Tools.require("nats-server"), "-a", "127.0.0.1", "-p", Integer.toString(port)));
    command.addAll(flags);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "COORDINATOR_PASSWORD", COORDINATOR_PASSWORD, "WORKER_PASSWORD", WORKER_PASSWORD));
    process = builder.start();
    String line =
        process
            .inputReader(UTF_8)
            .lines()
            .filter(text -> text.contains("Listening for client connections"))
            .findFirst()
            .orElseThrow();
    port = Integer.parseInt(line.substring(line.lastIndexOf(':') + 1));
    Thread.startVirtualThread(() -> process.inputReader(UTF_8).lines().forEach(_ -> {}));
  }

  @Override
  public void close() {
    stop();
  }

  public void stop() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }
}
