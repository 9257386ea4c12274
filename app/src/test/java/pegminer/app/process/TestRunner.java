package pegminer.app.process;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import pegminer.app.settings.Layers;
import pegminer.app.settings.Settings;
import pegminer.miner.tuning.Machine;

/** A runner on a config file, whose output, clock and signal are the test's. */
final class TestRunner {
  final StringWriter out = new StringWriter();
  final CompletableFuture<Boolean> signal = new CompletableFuture<>();
  final Runner runner;
  Instant now = Instant.EPOCH;

  TestRunner(Path config, String... flags) {
    Layers layers = new Layers(Optional.of(config).filter(Files::exists), Map.of());
    Stream.of(flags).forEach(layers::set);
    Path home = config.getParent();
    PrintWriter writer = new PrintWriter(out, true);
    Host host =
        new Host(
            writer,
            writer,
            false,
            Optional.empty(),
            Map.of(),
            home,
            Optional.empty(),
            Machine.current(),
            InstantSource.system(),
            () -> now,
            () -> signal);
    runner = new Runner(host, new Settings(layers, home, 2), false);
  }
}
