package pegminer.lxrhash;

import java.util.Locale;
import java.util.Optional;

/** The ways of hashing many inputs at once. All give the plain hash's results. */
public enum Kernel {
  /** Hashes advance in lockstep, in plain loops. Runs anywhere. */
  SCALAR,
  /** Hashes advance in lockstep, on the Vector API. */
  LOCKSTEP,
  /**
   * As {@link #LOCKSTEP}, but each lookup's reads are made in address order. That pays on a large
   * table, with batches of a million inputs or more, and takes about 310 bytes an input. Threads
   * can share such a batch through a {@link SharedHasher}.
   */
  PARTITIONED;

  /** The best kernel that this JVM can run for small batches or a small table. */
  public static Kernel preferred() {
    return LOCKSTEP.obstacle().isEmpty() ? LOCKSTEP : SCALAR;
  }

  /** Why this JVM cannot run the kernel, with the cure if there is one; empty if it can. */
  public Optional<String> obstacle() {
    return this == SCALAR ? Optional.empty() : VectorSupport.obstacle();
  }

  /** The width of the vectors that the kernel computes with; 64 for plain words. */
  public int vectorBits() {
    requireUsable();
    return this == SCALAR ? Long.SIZE : VectorArithmetic.bits();
  }

  /**
   * A hasher for up to {@code capacity} inputs a call, for one thread at a time.
   *
   * @throws IllegalStateException if the kernel has an {@link #obstacle}
   */
  public BatchHasher newHasher(LxrHash hash, int capacity) {
    return new BatchHasher(hash, newArithmetic(), capacity, this == PARTITIONED);
  }

  Arithmetic newArithmetic() {
    requireUsable();
    return this == SCALAR ? new ScalarArithmetic() : new VectorArithmetic();
  }

  /** The name in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private void requireUsable() {
    if (obstacle().isPresent()) {
      throw new IllegalStateException("the " + this + " kernel cannot run: " + obstacle().get());
    }
  }
}
