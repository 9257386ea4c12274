/** Mining for a pool as a service. */
@NullMarked
package pegminer.app.pool;

import org.jspecify.annotations.NullMarked;
