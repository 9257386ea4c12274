package pegminer.ledger.rules;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import pegminer.factom.FactoidAddress;
import pegminer.factom.Hash;
import pegminer.grader.OprVersion;
import pegminer.grader.schedule.Activation;

/** Pays PegNet's developers with each snapshot, on private networks too. */
final class DeveloperRewards {
  private static final long PEG_FOR_EACH_PERCENT = 20;

  private static final List<Developer> DEVELOPERS =
      List.of(
          new Developer(10, "FA2i9WZqJnaKbJxDY2AZdVgewE28uCcSwoFt8LJCMtGCC7tpCa2n"),
          new Developer(19, "FA37cGXKWMtf2MmHy3n1rMCYeLVuR5MpDaP4VXVeFavjJCJLYYez"),
          new Developer(9, "FA2wDRieaBrWeZHVuXXWUHY6t9nKCVCCKAMS5xknLUExuVAq3ziS"),
          new Developer(9, "FA3LDEA5fcskV6ZoFpKE84qPcjd7GYjEnswGHMZXL1V9d14wmgh3"),
          new Developer(8, "FA381EygeEXjZzB6hNvxbE4oSUzHZMfvGByMZoW5UrG1gHEKJcNK"),
          new Developer(8, "FA2DxkaTx1k2oGfbTqvwVMScSHHac7JFRiBjRngjRnqQpeBxsLhA"),
          new Developer(8, "FA2Ersb227gn7eWJ2HPsHZ5QqxfMBZhSjwixQ44dAS17CtRXSDRU"),
          new Developer(8, "FA2eFEVUzTQZxNp3LYYgjPaaHUfGmuvShhtBdGB2BBWMeByPCmJy"),
          new Developer(5, "FA2T72oxBxXvnujNdsVUshqFM2qV1W4nJy33nkrpxbYQV8rFbUPP"),
          new Developer(5, "FA2cEaq1GdGfFjhymiTEzW24DocZFZHNBqe9qkT18YPaL5ZzsgRi"),
          new Developer(3, "FA2YhZBZbc4V858ao7dJuAqRC4iwA3MrbZs7BHUPK7Mq19yYdMwZ"),
          new Developer(3, "FA3PYuvrsDvkhnekokVNrgLn7JiL5pChSBTtR9gZB1mVGFVB7JRD"),
          new Developer(2, "FA2Wy7AzeoBuaXYnGu67xa5zdNkmqTbPryUgpy7qVPvj46GRZkep"),
          new Developer(3, "FA2a2nXgkBg7pL5wrgm99rLZDGFs2T8jfTgMuia6ep8ZMkVtPe8E"));

  private record Developer(int percent, String address) {}

  private DeveloperRewards() {}

  static void pay(BlockChanges changes) throws IOException {
    long blocksPaid = changes.holds(Activation.WIDE_BAND) ? Snapshot.INTERVAL : 1;
    for (int i = 0; i < DEVELOPERS.size(); i++) {
      Developer developer = DEVELOPERS.get(i);
      long units = developer.percent() * PEG_FOR_EACH_PERCENT * blocksPaid * OprVersion.UNITS;
      // pegnetd makes the hash up, and keeps the index to one digit.
      changes.reward(
          Hash.parse(String.format(Locale.ROOT, "%02d%062d", i + 1, changes.height())),
          List.of(
              Action.reward(
                  i % 10,
                  Action.Kind.DEVELOPER_REWARD,
                  FactoidAddress.parse(developer.address()),
                  units)));
    }
  }
}
