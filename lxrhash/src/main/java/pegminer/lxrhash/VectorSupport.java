package pegminer.lxrhash;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Whether this JVM turns the Vector API into SIMD. Where it does not, the API is very slow. */
final class VectorSupport {
  private static final Optional<String> OBSTACLE = findObstacle();

  private VectorSupport() {}

  /** Why vectors cannot be used, with the cure if there is one. */
  static Optional<String> obstacle() {
    return OBSTACLE;
  }

  private static Optional<String> findObstacle() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Optional.of("the vector module is missing; add --add-modules jdk.incubator.vector");
    }
    if (!optimisingCompilerIsOn()) {
      return Optional.of(
          "the JVM's optimising compiler is off; drop -Xint and -XX:TieredStopAtLevel");
    }
    if (VectorArithmetic.bits() < 128) {
      return Optional.of("the JVM finds no SIMD of 128 bits or more on this processor");
    }
    return Optional.empty();
  }

  private static boolean optimisingCompilerIsOn() {
    return option("UseCompiler").equals("true")
        && (option("TieredCompilation").equals("false") || option("TieredStopAtLevel").equals("4"));
  }

  private static String option(String name) {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm == null ? "" : jvm.getVMOption(name).getValue();
    } catch (IllegalArgumentException _) {
      return ""; // Not HotSpot.
    }
  }
}
