package pegminer.app.cli.reports;

import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pegminer.app.report.StoredRecord;
import pegminer.app.settings.Settings;
import pegminer.app.storage.Stores;
import pegminer.factom.FactoidAddress;
import pegminer.miner.opr.OwnRecords;
import picocli.CommandLine.Parameters;

/** Whose records a report is of. */
final class MinerParameter {
  @Parameters(
      paramLabel = "MINER",
      arity = "0..1",
      description = "A miner id or payout address. Default: our payout address, or else miner.id.")
  @Nullable String miner;

  String in(Settings settings) {
    return miner != null
        ? miner
        : Stores.ownPayout(settings).map(FactoidAddress::toString).orElse(settings.miner.id);
  }

  /** By default, a stranger's id that only spells our address does not count. */
  Predicate<StoredRecord> filter(Settings settings) {
    Optional<OwnRecords> ours =
        Stores.ownPayout(settings).filter(_ -> miner == null).map(OwnRecords::new);
    return stored -> ours.isEmpty() || ours.get().test(stored.record());
  }
}
