/** Settings from flags, the environment and config.toml, checked once at start. */
package pegminer.app.settings;
