package pegminer.app.cli.common;

import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import pegminer.app.process.Host;
import pegminer.app.settings.Layers;
import pegminer.app.settings.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: the process that it runs in, and the flags that give its settings. */
public abstract class BaseCommand implements Callable<Integer> {
  @Mixin protected SettingsOptions options = new SettingsOptions();
  @Spec @Nullable CommandSpec spec;

  /** The command at the root of the tree. */
  public interface Root {
    Host host();
  }

  /** Adds the command's own flags that stand for settings. */
  protected void addFlags(Layers flags) {}

  /** Reads the settings, and sets the log up as they say. */
  protected final Settings loadSettings() {
    return options.load(host(), this::addFlags);
  }

  protected final Host host() {
    return ((Root) spec().root().userObject()).host();
  }

  protected final CommandSpec spec() {
    return Objects.requireNonNull(spec);
  }
}
