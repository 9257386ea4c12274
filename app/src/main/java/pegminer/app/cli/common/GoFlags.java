package pegminer.app.cli.common;

import org.jspecify.annotations.Nullable;
import pegminer.app.settings.Layers;
import picocli.CommandLine.Option;

/**
 * The Go miner's flags. Every command takes them, and docs/go-miner.md lists them in place of the
 * help.
 */
final class GoFlags {
  @Option(names = "--miners", hidden = true)
  @Nullable String miners;

  @Option(names = "--top", hidden = true)
  @Nullable String top;

  @Option(names = "--identity", hidden = true)
  @Nullable String identity;

  @Option(names = "--network", hidden = true)
  @Nullable String network;

  @Option(names = "--factomdlocation", hidden = true)
  @Nullable String factomd;

  @Option(names = "--walletdlocation", hidden = true)
  @Nullable String walletd;

  @Option(names = "--testing", hidden = true)
  @Nullable Boolean testing;

  void addTo(Layers flags) {
    // There, -1 means "as the file says".
    flags.set("miner.threads", "-1".equals(miners) ? null : miners, "--miners");
    flags.set("miner.records_per_block", "-1".equals(top) ? null : top, "--top");
    flags.set("miner.id", identity, "--identity");
    flags.set("network.name", network, "--network");
    flags.set("factomd.urls", factomd, "--factomdlocation");
    flags.set("walletd.url", walletd, "--walletdlocation");
    flags.set("network.activate_all", testing == null ? null : testing.toString(), "--testing");
  }
}
