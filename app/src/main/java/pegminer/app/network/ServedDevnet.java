package pegminer.app.network;

import java.io.IOException;
import java.net.BindException;
import pegminer.app.process.Runner;
import pegminer.app.process.Summary;
import pegminer.app.storage.Stores;
import pegminer.app.storage.Tables;
import pegminer.console.input.UsageException;
import pegminer.devnet.Devnet;
import pegminer.lxrhash.TableSpec;

/** The devnet on its own, for other processes. */
public final class ServedDevnet extends DevnetService {
  private final int port;
  private Devnet devnet;

  public ServedDevnet(Runner run, int port) {
    super(run);
    this.port = port;
  }

  @Override
  public void prepare() throws IOException {
    Stores.requireSqlite();
    try {
      devnet = play(port, 0, Tables.hash(run.settings(), run.host()));
    } catch (BindException e) {
      throw new UsageException(
          "cannot listen on port " + port + " (" + e.getMessage() + "); choose another --port");
    }
  }

  /** On standard output whatever the log's format, since scripts read the port there. */
  @Override
  public void describe(Summary usual) {
    Summary summary = new Summary(run.host().out());
    TableSpec spec = run.settings().network.table();
    summary.line(
        "devnet",
        "a testnet with "
            + run.settings().devnet.blockLength.toSeconds()
            + " s blocks and 30 rival miners");
    devnet.urls().forEach(url -> summary.line("factomd", url + "/v2"));
    summary.line("prices", devnet.url() + " (synthetic, in the default providers' formats)");
    summary.line(
        "table", Tables.describe(spec) + "; miners here need network.table_bits = " + spec.bits());
    summary.line("funds", "the LOCAL genesis key holds 20,000 FCT");
  }
}
