package pegminer.miner.search;

import java.time.Instant;
import java.time.InstantSource;
import okio.Buffer;

/** A job in progress, as all of its threads see it. */
final class Search {
  final Job job;
  final NonceSpace nonces;
  final Findings findings;
  final InstantSource clock;

  /** What every input starts with: the OPR hash, and the nonce's prefix. */
  final byte[] inputPrefix;

  volatile Instant deadline;

  Search(Job job, long firstCounter, InstantSource clock) {
    this.job = job;
    this.nonces = new NonceSpace(firstCounter);
    this.findings = new Findings(job);
    this.clock = clock;
    this.inputPrefix =
        new Buffer().write(job.oprHash().bytes()).write(job.prefix()).readByteArray();
    this.deadline = job.deadline();
  }

  /** Whether no more batches should begin. */
  boolean isDue() {
    return !clock.instant().isBefore(deadline);
  }

  /** Whether even the batches in hand must go. */
  boolean isOverdue() {
    return Seconds.between(deadline, clock.instant()) >= Pacer.GRACE_SECONDS;
  }
}
