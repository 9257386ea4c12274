package pegminer.app.wiring;

import java.io.IOException;
import pegminer.app.network.RunningDevnet;
import pegminer.app.process.Closer;
import pegminer.app.process.Host;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.grader.BlockStore;
import pegminer.miner.submit.Journal;

/** The files that a miner writes, opened under the one writer's lock. */
record MinerStores(Stores files, BlockStore blocks, Journal journal) {
  static MinerStores open(Settings settings, Host host, Closer closer) throws IOException {
    Stores stores = closer.register(Stores.claim(settings, "mine"));
    RunningDevnet.withdraw(settings);
    return new MinerStores(
        stores,
        closer.register(stores.openBlocks()),
        closer.register(Stores.openJournal(settings, host)));
  }
}
