package pegminer.app.cli.common;

import pegminer.app.process.Host;
import pegminer.app.settings.Layers;
import pegminer.app.settings.Settings;
import pegminer.console.HostedCommand;
import picocli.CommandLine.Mixin;

/** What every command has: the flags that give its settings. */
public abstract class BaseCommand extends HostedCommand<Host> {
  @Mixin protected SettingsOptions options = new SettingsOptions();

  protected BaseCommand() {
    super(Host.class);
  }

  /** Adds the command's own flags that stand for settings. */
  protected void addFlags(Layers flags) {}

  /** Reads the settings, and sets the log up as they say. */
  protected final Settings loadSettings() {
    return options.load(host(), this::addFlags);
  }
}
