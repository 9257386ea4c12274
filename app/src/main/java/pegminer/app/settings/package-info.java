/** Settings from flags, the environment and config.toml, checked once at start. */
@NullMarked
package pegminer.app.settings;

import org.jspecify.annotations.NullMarked;
