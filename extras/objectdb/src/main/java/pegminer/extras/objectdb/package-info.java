/** JSON objects on Factom chains, in the format of factom-objectdb. */
@NullMarked
package pegminer.extras.objectdb;

import org.jspecify.annotations.NullMarked;
