package pegminer.miner.search;

import java.time.Instant;
import java.time.InstantSource;
import okio.Buffer;

/** A job in progress, as all of its threads see it. */
final class RunningJob {
  final Job job;
  final NonceSpace nonces;
  final JobResults results;
  final InstantSource clock;

  /** What every input starts with: the OPR hash, and the nonce's prefix. */
  final byte[] inputPrefix;

  volatile Instant deadline;

  RunningJob(Job job, long firstCounter, InstantSource clock) {
    this.job = job;
    this.nonces = new NonceSpace(firstCounter);
    this.results = new JobResults(job);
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
    return Seconds.between(deadline, clock.instant()) >= BatchPacer.GRACE_SECONDS;
  }
}
