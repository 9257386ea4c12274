package pegminer.miner.cli;

import pegminer.lxrhash.Kernel;

/** Describes the kernel in use. */
final class Kernels {
  private Kernels() {}

  static String describe(Kernel kernel) {
    return kernel == Kernel.SCALAR
        ? kernel + Kernel.LOCKSTEP.obstacle().map(why -> " (" + why + ")").orElse("")
        : kernel + ", " + kernel.vectorBits() + "-bit vectors";
  }
}
