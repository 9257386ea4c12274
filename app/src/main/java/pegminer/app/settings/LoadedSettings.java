package pegminer.app.settings;

/** Settings, and the layers that they were read from. */
public record LoadedSettings(Settings settings, Layers layers) {}
