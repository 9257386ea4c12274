/** The data folder, its files and locks, and the tables. */
@NullMarked
package pegminer.app.storage;

import org.jspecify.annotations.NullMarked;
