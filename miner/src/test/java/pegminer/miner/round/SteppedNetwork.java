package pegminer.miner.round;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import pegminer.devnet.Devnet;
import pegminer.devnet.RivalTiming;
import pegminer.factom.Commit;
import pegminer.factom.CreditKey;
import pegminer.grader.ProofOfWork;
import pegminer.lxrhash.LxrHash;
import pegminer.lxrhash.Table;
import pegminer.lxrhash.TableSpec;

/** A devnet of two nodes and ten-minute blocks, on a clock that moves only when it is told to. */
final class SteppedNetwork {
  static final LxrHash HASH = new LxrHash(Table.inMemory(TableSpec.PEGNET.withBits(10)));
  static final ProofOfWork WORK = new ProofOfWork(HASH);
  static final Duration MINUTE = Duration.ofMinutes(1);

  /** Only the miners' shares of the work matter, so all of them do little. */
  static final int RIVAL_NONCES = 8;

  final Devnet devnet;

  /** Runs after the devnet's turn in every minute. */
  Runnable everyMinute = () -> {};

  private volatile Instant now;

  private volatile Instant minerLastLooked;

  SteppedNetwork(long seed, int history) throws IOException {
    this(seed, history, RivalTiming.MINUTE_NINE);
  }

  SteppedNetwork(long seed, int history, RivalTiming rivals) throws IOException {
    // Its start is in its first block, so that no two seeds give one network.
    now = Instant.parse("2026-01-01T00:00:00Z").plusMillis(Math.floorMod(seed, 60_000));

    minerLastLooked = now;
    devnet =
        new Devnet(
            new Devnet.Plan(
                0, 2, MINUTE.multipliedBy(10), history, seed, rivals, RIVAL_NONCES, false),
            HASH,
            () -> now,
            // Requests that the miner makes side by side wait side by side.
            pause -> advanceTo(minerLastLooked.plus(pause)));
  }

  Instant now() {
    return now;
  }

  Instant lookAtClock() {
    minerLastLooked = now;
    return now;
  }

  /** Height and minute as one number. */
  int place() {
    return devnet.clock().height() * 10 + devnet.clock().minute();
  }

  synchronized void advanceTo(Instant time) {
    for (Instant next = devnet.nextEvent(); !next.isAfter(time); next = devnet.nextEvent()) {
      now = next.isAfter(now) ? next : now;
      if (devnet.playEvent()) {
        everyMinute.run();
      }
    }
    now = time.isAfter(now) ? time : now;
  }

  List<Commit> paidBy(CreditKey payer, int height) {
    return devnet.commitsAt(height).stream()
        .filter(commit -> commit.payer().equals(payer.address()))
        .toList();
  }
}
