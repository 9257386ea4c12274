package pegminer.app.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pegminer.app.cli.Terminal;
import pegminer.console.released.CommandTree;
import pegminer.console.released.Listing;
import pegminer.devnet.Fault;
import pegminer.lxrhash.Kernel;
import pegminer.polling.provider.Provider;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Holds what a user may type to the release: commands, flags and settings. */
class ReleasedUsageTest {
  /** {@code config show} lists these only where they are set. */
  private static final String OPTIONAL_PRICE_SETTINGS =
      " --set prices.fixed.PEG=1 --set prices.order_for.XBT=kraken"
          + " --set prices.source.own.url=http://127.0.0.1:1 --set prices.source.own.headers.token=a"
          + " --set prices.source.own.pointers.XAU=/a --set prices.source.own.inverted=true"
          + " --set prices.source.own.calls_per_month=9000";

  @TempDir Path home;
  private final Listing listing = new Listing();

  @Test
  void everyCommandAndFlagIsStillThere() throws IOException {
    CommandTree.list(new Terminal(home).commands(), listing);
    listing.assertKeepsAllOf("commands.txt");
  }

  @Test
  void aRemovedFlagIsNoticed() throws IOException {
    CommandLine commands = new Terminal(home).commands();
    CommandSpec bench = commands.getSubcommands().get("bench").getCommandSpec();
    bench.remove(bench.findOption("--keep"));
    CommandTree.list(commands, listing);
    List<String> released = Listing.released("commands.txt");
    assertThatThrownBy(() -> listing.assertKeeps(released))
        .hasMessageContaining("pegminer bench --keep");
  }

  @Test
  void aFlagThatHasBecomeRequiredIsNoticed() {
    listing.add("pegminer send requires [--from, --to]");

    listing.assertKeeps(List.of("pegminer send requires [--from, --to, --yes]"));
    assertThatThrownBy(() -> listing.assertKeeps(List.of("pegminer send requires [--to]")))
        .hasMessageContaining("requires [--to]");
  }

  @Test
  void everySettingAndChoiceIsStillTaken() throws IOException {
    StringBuilder show = new StringBuilder("config show --json" + OPTIONAL_PRICE_SETTINGS);
    for (Provider provider : Provider.all()) {
      Stream.of("url=http://127.0.0.1:1", "key=a", "ids.XBT=a", "calls_per_month=9000")
          .forEach(
              setting -> show.append(" --set prices.source." + provider.name() + "." + setting));
    }
    new Terminal(home)
        .run(show.toString())
        .lines()
        .forEach(line -> listing.add(line.get("key").asString()));

    listChoices("network.name", "devnet", "mainnet", "testnet", "TestNet-pM7");
    listChoices("miner.kernel", "auto");
    listChoices("miner.kernel", (Object[]) Kernel.values());
    listChoices("miner.table_memory", "auto", "private", "shared");
    listChoices("miner.threads", "1", "50%");
    listChoices("store.sync", "fast", "full");
    listChoices("log.format", "plain", "json");
    listChoices("devnet.faults", "all");
    listChoices("devnet.faults", (Object[]) Fault.values());
    for (String variable : List.of("LXRBITSIZE", "PEGMINER_NETWORK_TABLE_BITS")) {
      Terminal terminal = new Terminal(home);
      terminal.environment.putAll(Map.of(variable, "12"));
      terminal.run("config show --json").lines().stream()
          .filter(line -> line.get("origin").asString().equals(variable))
          .forEach(line -> listing.add(variable + " sets " + line.get("key").asString()));
    }
    listing.assertKeepsAllOf("settings.txt");
  }

  private void listChoices(String key, Object... values) {
    for (Object value : values) {
      Terminal.Result result = new Terminal(home).run("config show --set " + key + "=" + value);
      assertThat(result.status()).as(result.err()).isZero();
      listing.add(key + " = " + value);
    }
  }
}
