package pegminer.app.process;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pegminer.app.settings.Mistakes;
import pegminer.app.settings.Settings;

/** The settings in force, and the values derived from them. An edit changes all or none. */
public final class LiveSettings {
  private final List<Derived<?>> derived = new ArrayList<>();
  private volatile Settings inForce;
  private Runnable accepted = () -> {};

  /** A value that follows the settings. It is there from {@link Service#claim} on. */
  public static final class Derived<T> implements Supplier<T> {
    private final Function<Settings, T> derivation;
    private volatile @Nullable T value;

    private Derived(Function<Settings, T> derivation) {
      this.derivation = derivation;
    }

    @Override
    public T get() {
      return Objects.requireNonNull(value);
    }

    /** For a value that also depends on what a service has just prepared. */
    public void deriveAgain(Settings settings) {
      plan(settings).run();
    }

    private Runnable plan(Settings settings) {
      T next = derivation.apply(settings);
      return () -> value = next;
    }
  }

  LiveSettings(Settings atStart) {
    this.inForce = atStart;
  }

  /** For a service's constructor. The derivation may refuse with a {@link UsageException}. */
  public <T> Derived<T> derive(Function<Settings, T> derivation) {
    Derived<T> value = new Derived<>(derivation);
    derived.add(value);
    return value;
  }

  /**
   * For a routine to ask as each block begins. That puts the last accepted edit in force, and only
   * an edit makes it {@code build} anew.
   */
  public <T> Supplier<T> forEachBlock(Function<Settings, T> build) {
    Map<Settings, T> built = new HashMap<>();
    return () -> {
      synchronized (this) {
        takeUpEdits();
        built.keySet().retainAll(Set.of(inForce));
        return built.computeIfAbsent(inForce, build);
      }
    };
  }

  Settings inForce() {
    return inForce;
  }

  void deriveAtStart() {
    accept(inForce);
    takeUpEdits();
  }

  /** Throws every refusal. It may wait for walletd, so it holds no lock meanwhile. */
  void accept(Settings edited) {
    Mistakes mistakes = new Mistakes();
    List<Runnable> changes =
        derived.stream()
            .flatMap(value -> mistakes.attempt(() -> value.plan(edited)).stream())
            .toList();
    mistakes.throwIfAny();
    synchronized (this) {
      accepted =
          () -> {
            changes.forEach(Runnable::run);
            inForce = edited;
          };
    }
  }

  private synchronized void takeUpEdits() {
    accepted.run();
    accepted = () -> {};
  }
}
